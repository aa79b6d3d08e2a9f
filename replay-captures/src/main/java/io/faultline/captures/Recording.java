package io.faultline.captures;

import io.faultline.ingest.Sample;
import io.faultline.ingest.SampleSink;
import java.time.Instant;
import java.util.List;

/**
 * The waveforms at the head of one feeder.
 *
 * @param start the time of the first sample
 * @param trigger the inception of the event
 * @param nominalHz the power system's nominal frequency
 * @param channels Ia, Ib, Ic, Va, Vb, Vc, equally long, in primary amperes into the feeder and
 *     primary volts to ground; NaN is a missing value
 */
public record Recording(
    Instant start, Instant trigger, double rateHz, double nominalHz, List<float[]> channels) {

  public static final int CHANNELS = 6;

  public Recording {
    channels = List.copyOf(channels);
    if (channels.size() != CHANNELS
        || channels.stream().mapToInt(values -> values.length).distinct().count() != 1) {
      throw new IllegalArgumentException("a recording needs six equally long channels");
    }
  }

  public int samples() {
    return channels.get(0).length;
  }

  /** A sample's time, in nanoseconds since 1970. */
  public long timeNs(int sample) {
    return start.getEpochSecond() * 1_000_000_000L
        + start.getNano()
        + Math.round(sample * 1e9 / rateHz);
  }

  /** Delivers the samples as those of a feeder, with no frames in between, and then their end. */
  public void play(int feeder, SampleSink sink) {
    Sample sample = new Sample();
    for (int n = 0; n < samples(); n++) {
      sample.feeder = feeder;
      sample.rateHz = rateHz;
      sample.timeNs = timeNs(n);
      sample.newestNs = sample.timeNs;
      sample.ia = channels.get(0)[n];
      sample.ib = channels.get(1)[n];
      sample.ic = channels.get(2)[n];
      sample.va = channels.get(3)[n];
      sample.vb = channels.get(4)[n];
      sample.vc = channels.get(5)[n];
      double sum = sample.ia + sample.ib + sample.ic + sample.va + sample.vb + sample.vc;
      sample.flags = (n == 0 ? Sample.RESTART : 0) | (Double.isNaN(sum) ? Sample.LOST : 0);
      sink.accept(sample);
    }
    sample.flags = Sample.END;
    sink.accept(sample);
  }
}
