package io.faultline.ingest.stream;

import io.faultline.ingest.sv.Rejection;
import io.faultline.ingest.sv.SvDecoder;
import java.util.List;
import java.util.Map;

/**
 * What became of the frames.
 *
 * @param frames all of them, rejected or not
 * @param rejected a count for every reason
 * @param wrongLengths frames that were used although their Length field was wrong
 * @param missingFields the mandatory fields that rejected frames lacked
 */
public record FrameCounts(
    long frames, Map<Rejection, Long> rejected, long wrongLengths, List<String> missingFields) {
  static FrameCounts of(SvDecoder decoder) {
    return new FrameCounts(
        decoder.frames(), decoder.rejections(), decoder.wrongLengths(), decoder.missingFields());
  }

  /** A line for each kind of rejection but other protocols, which are normal. */
  List<String> warnings() {
    return rejections().stream().map(text -> "left out " + text + ".").toList();
  }

  /** For an input in which no stream was seen. */
  String whyNoStream() {
    return warnings().isEmpty()
        ? "No sampled values came at all. Check the port, and that neither the switch nor the network card filters their VLAN."
        : "There are only " + String.join(", and ", rejections()) + ".";
  }

  private List<String> rejections() {
    return rejected.entrySet().stream()
        .filter(entry -> entry.getValue() > 0 && entry.getKey() != Rejection.OTHER_PROTOCOL)
        .map(
            entry ->
                "frames that %s (%s of %s)"
                    .formatted(explanation(entry.getKey()), entry.getValue(), frames))
        .toList();
  }

  private String explanation(Rejection why) {
    return why == Rejection.MISSING_FIELD
        ? "%s, %s; the publisher has to send it"
            .formatted(why.explanation(), String.join(" or ", missingFields))
        : why.explanation();
  }
}
