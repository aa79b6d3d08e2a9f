package io.faultline.ingest.stream;

import io.faultline.ingest.Sample;
import io.faultline.ingest.SampleSink;
import io.faultline.ingest.sv.Asdu;
import io.faultline.ingest.sv.Quality;
import org.jspecify.annotations.Nullable;

/**
 * The direct way from a frame to a sample in the usual case: a stream that serves one feeder with
 * whole counts of good quality, and has each three phases side by side. It does what {@link
 * RecentSamples#put} and {@link FeederJoin#advance} would, in half the time.
 */
final class FastPath {
  private final RecentSamples recent;
  private final SampleClock clock;
  private final int ampsPosition, voltsPosition;
  private final int ampsChannel, voltsChannel;
  private final double amperes, volts;

  private final SampleSink sink;
  private final Sample sample = new Sample();

  private FastPath(int feeder, PhaseReader currents, PhaseReader voltages, SampleSink sink) {
    sample.feeder = feeder;
    this.sink = sink;
    recent = currents.stream.recent;
    clock = currents.stream.clock;
    ampsChannel = currents.channelA;
    voltsChannel = voltages.channelA;
    ampsPosition = currents.stream.positions[ampsChannel];
    voltsPosition = currents.stream.positions[voltsChannel];
    amperes = currents.integerScale;
    volts = voltages.integerScale;
  }

  static @Nullable FastPath of(
      int feeder, PhaseReader currents, PhaseReader voltages, SampleSink sink) {
    boolean fits = currents.stream == voltages.stream && currents.adjacent() && voltages.adjacent();
    return fits ? new FastPath(feeder, currents, voltages, sink) : null;
  }

  void flagSamples(int flags) {
    sample.flags = flags;
  }

  /** Returns false, having done nothing, when a value is flagged. */
  boolean take(long index, byte[] frame, Asdu asdu, long capturedNs) {
    int amps = asdu.channelOffset(ampsPosition);
    int volt = asdu.channelOffset(voltsPosition);
    long ia = Asdu.channelAt(frame, amps);
    long ib = Asdu.channelAt(frame, amps + 8);
    long ic = Asdu.channelAt(frame, amps + 16);
    long va = Asdu.channelAt(frame, volt);
    long vb = Asdu.channelAt(frame, volt + 8);
    long vc = Asdu.channelAt(frame, volt + 16);
    if (((ia | ib | ic | va | vb | vc) & (Quality.UNUSABLE | Quality.TEST)) != 0) {
      return false;
    }
    int at = recent.claim(index);
    keep(recent.words, at + ampsChannel, ia, ib, ic);
    keep(recent.words, at + voltsChannel, va, vb, vc);
    setAmps(sample, amperes, ia, ib, ic);
    setVolts(sample, volts, va, vb, vc);
    emit(sample, index, capturedNs);
    return true;
  }

  private static void keep(long[] words, int at, long a, long b, long c) {
    words[at] = a;
    words[at + 1] = b;
    words[at + 2] = c;
  }

  private static void setAmps(Sample out, double scale, long a, long b, long c) {
    out.ia = (int) (a >> 32) * scale;
    out.ib = (int) (b >> 32) * scale;
    out.ic = (int) (c >> 32) * scale;
  }

  private static void setVolts(Sample out, double scale, long a, long b, long c) {
    out.va = (int) (a >> 32) * scale;
    out.vb = (int) (b >> 32) * scale;
    out.vc = (int) (c >> 32) * scale;
  }

  private void emit(Sample out, long index, long capturedNs) {

    out.rateHz = clock.rateHz;
    out.timeNs = out.newestNs = clock.timeNs(index);
    out.capturedNs = capturedNs;
    sink.accept(out);
  }
}
