package io.faultline.ingest.stream;

import io.faultline.ingest.capture.FrameSink;
import io.faultline.ingest.sv.Asdu;
import io.faultline.ingest.sv.SvDecoder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Describes every stream in an input, with no site file and in constant memory. */
public final class StreamSurvey implements FrameSink {
  private final SvDecoder decoder = new SvDecoder();
  private final StreamTable table = new StreamTable();

  /** By twice the stream's number, plus one for a test set's frames. */
  private final Map<Integer, SurveyedStream> streams = new LinkedHashMap<>();

  private final double nominalHz;
  private long beyondLimit;

  /**
   * What the survey found.
   *
   * @param streams in order of appearance
   * @param warnings about the input as a whole, which they do not name
   */
  public record Result(List<StreamSummary> streams, FrameCounts counts, List<String> warnings) {}

  /**
   * Starts a survey.
   *
   * @param nominalHz a guess will do: it only bridges gaps, and converts a declared rate that the
   *     frames are too few to confirm
   */
  public StreamSurvey(double nominalHz) {
    this.nominalHz = nominalHz;
  }

  @Override
  public void frame(byte[] bytes, int offset, int length, int linkType, long capturedNs) {
    int asdus = decoder.decode(bytes, offset, length, linkType);
    for (int i = 0; i < asdus; i++) {
      Asdu asdu = decoder.asdu(i);
      int number = table.number(bytes, asdu);
      if (number == StreamTable.FULL) {
        beyondLimit++;
      } else {
        streams
            .computeIfAbsent(
                2 * number + (decoder.simulated() ? 1 : 0),
                key -> new SurveyedStream(table.name(number), decoder, asdu.channels, nominalHz))
            .take(bytes, decoder, i, asdus, capturedNs);
      }
    }
  }

  /** Ends the survey. */
  public Result finish() {
    FrameCounts counts = FrameCounts.of(decoder);
    List<String> warnings = new ArrayList<>(counts.warnings());
    if (beyondLimit > 0) {
      warnings.add(
          "only the first %s streams are shown. Filter the capture to see the others."
              .formatted(ProcessBus.MAX_STREAMS));
    }
    if (streams.isEmpty()) {
      warnings = List.of(counts.whyNoStream());
    }
    return new Result(
        streams.values().stream().map(SurveyedStream::finish).toList(), counts, warnings);
  }
}
