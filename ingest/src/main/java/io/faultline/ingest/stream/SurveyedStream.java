package io.faultline.ingest.stream;

import io.faultline.ingest.Sample;
import io.faultline.ingest.sv.Asdu;
import io.faultline.ingest.sv.Quality;
import io.faultline.ingest.sv.SvDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Follows every channel of one stream for a survey. */
final class SurveyedStream implements StreamListener {
  private static final int LEAST_WAVEFORM_HZ = 50 * Sample.MIN_PER_CYCLE;

  /** No standard counter that goes back to 0 each second gets this far. */
  private static final int BEYOND_ANY_SECOND = 15_360;

  final Stream stream;

  private final int appId;
  private final int vlan;
  private final int[] qualities;
  private final long[] flagged;
  private final UnbrokenStretch stretch;
  private long wrongLengths;
  private int lengthError;
  private int highestCount;
  private boolean alive;

  SurveyedStream(String svId, SvDecoder first, int channels, double nominalHz) {
    stream = new Stream(svId, IntStream.range(0, channels).toArray(), nominalHz);
    stream.simulated = first.simulated();
    appId = first.appId();
    vlan = first.vlan();
    qualities = new int[channels];
    flagged = new long[channels];
    stretch = new UnbrokenStretch(channels);
    stream.listen(this);
  }

  void take(byte[] frame, SvDecoder decoder, int ordinal, int asdus, long capturedNs) {
    Asdu asdu = decoder.asdu(ordinal);
    if (ordinal == 0 && decoder.lengthError() != 0) {
      wrongLengths++;
      lengthError = decoder.lengthError();
    }
    highestCount = Math.max(highestCount, asdu.smpCnt);
    stream.take(frame, asdu, ordinal, asdus, capturedNs);
  }

  @Override
  public void advance(Stream advanced) {
    long index = stream.sequencer.ready;
    if (stream.recent.flags(index) == Sample.LOST) {
      stretch.cut();
      return;
    }
    stretch.add(stream, index);
    for (int channel = 0; channel < qualities.length && stream.recent.received(index); channel++) {
      long word = stream.recent.word(index, channel);
      boolean bad = (word & Quality.UNUSABLE) != 0;
      alive |= word >> 32 != 0;
      flagged[channel] += bad ? 1 : 0;
      qualities[channel] = bad || flagged[channel] == 0 ? (int) word : qualities[channel];
      stream.counters.countQuality(index, bad ? Sample.BAD_QUALITY : 0);
    }
  }

  @Override
  public void interrupt() {
    stretch.cut();
  }

  @Override
  public void end() {
    stretch.cut();
  }

  StreamSummary finish() {
    stream.flush();
    stream.end();
    boolean waveform = stream.rateKnown && stream.clock.rateHz >= LEAST_WAVEFORM_HZ;
    List<String> warnings = warnings();
    stream.rateKnown = waveform;
    return new StreamSummary(
        stream.health(),
        appId,
        vlan,
        Integer.toUnsignedLong(stream.confRev),
        stream.asdus,
        counter(),
        IntStream.range(0, qualities.length).mapToObj(this::channel).toList(),
        stretch.startNs(),
        warnings);
  }

  private StreamSummary.Counter counter() {
    if (!stream.rateKnown) {
      return highestCount >= BEYOND_ANY_SECOND
          ? StreamSummary.Counter.FREE_RUNNING
          : StreamSummary.Counter.UNKNOWN;
    }
    // In a run that is timed by its counter, a count beyond the rate was a stray.
    boolean free = highestCount >= stream.clock.rateHz && !stream.clock.absolute;
    return free ? StreamSummary.Counter.FREE_RUNNING : StreamSummary.Counter.EACH_SECOND;
  }

  private StreamSummary.Channel channel(int channel) {
    boolean float32 = stream.recent.floats[channel];
    return new StreamSummary.Channel(
        qualities[channel], flagged[channel], float32, stretch.values(channel, float32));
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>(StreamWarnings.of(stream));
    stream.slips.counterProblem(stream).ifPresent(warnings::add);
    if (stream.slips.lacksQuality()) {
      warnings.add("it " + PublisherSlips.NO_QUALITY);
    }
    if (wrongLengths > 0) {
      warnings.add(
          "the Length field is %s %s in %s, which were used all the same."
              .formatted(
                  Math.abs(lengthError),
                  lengthError < 0 ? "short" : "long",
                  StreamWarnings.count(wrongLengths, "frame")));
    }
    double paceHz = stream.acquisition.paceHz();
    if (paceHz < LEAST_WAVEFORM_HZ) {
      warnings.add(
          "samples come at about %s a second, far slower than a merging unit sends them."
              .formatted(Math.round(paceHz)));
    }
    if (stream.counters.revisions + stream.counters.tooNarrow > 0) {
      warnings.add("confRev or the number of channels changed. The first dataset is shown.");
    }
    if (!alive) {
      warnings.add("every value is exactly zero. Check the merging unit's inputs.");
    }
    if (stream.simulated) {
      warnings.add("the frames have the simulate bit, so they are used only in test mode.");
    }
    return warnings;
  }
}
