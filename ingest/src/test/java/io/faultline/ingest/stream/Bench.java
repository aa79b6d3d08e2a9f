package io.faultline.ingest.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.ingest.ChannelMap;
import io.faultline.ingest.FeederInput;
import io.faultline.ingest.Sample;
import io.faultline.ingest.Unit;
import io.faultline.ingest.capture.FrameSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** A process bus whose samples are kept. */
final class Bench {
  /** A copy of a sample. */
  record Got(
      int feeder, int flags, double rateHz, long timeNs, long newestNs, List<Double> values) {
    boolean has(int flag) {
      return (flags & flag) != 0;
    }

    long heldNs() {
      return newestNs - timeNs;
    }
  }

  final List<Got> all = new ArrayList<>();
  final ProcessBus bus;

  private final double nominalHz;

  Bench(double nominalHz, boolean testMode, FeederInput... feeders) {
    this.nominalHz = nominalHz;
    bus =
        new ProcessBus(
            List.of(feeders),
            nominalHz,
            testMode,
            s -> {
              List<Double> values = List.of(s.ia, s.ib, s.ic, s.va, s.vb, s.vc);
              all.add(new Got(s.feeder, s.flags, s.rateHz, s.timeNs, s.newestNs, values));
            });
  }

  Bench() {
    this(50, false, feeder("F1", "MU1", "MU1"));
  }

  static FeederInput feeder(String name, String currents, String voltages) {
    return new FeederInput(name, ChannelMap.leCurrents(currents), ChannelMap.leVoltages(voltages));
  }

  /** Sends the frames in the order of their stamps. */
  Bench send(List<Unit.Frame> frames) {
    frames.stream()
        .sorted(Comparator.comparingLong(frame -> frame.stampNs))
        .forEach(f -> bus.frame(f.bytes, 0, f.bytes.length, FrameSink.ETHERNET, f.stampNs));
    return this;
  }

  BusReport replay(List<Unit.Frame> frames) {
    return send(frames).bus.finish();
  }

  static List<Unit.Frame> both(List<Unit.Frame> one, List<Unit.Frame> other) {
    List<Unit.Frame> frames = new ArrayList<>(one);
    frames.addAll(other);
    return frames;
  }

  static List<Unit.Frame> without(List<Unit.Frame> frames, int from, int to) {
    return frames.stream().filter(frame -> frame.sample < from || frame.sample >= to).toList();
  }

  static List<Unit.Frame> delayed(List<Unit.Frame> frames, long delayNs) {
    return frames.stream().map(frame -> frame.delayed(delayNs)).toList();
  }

  List<Got> samples() {
    return all.stream().filter(got -> !got.has(Sample.END)).toList();
  }

  long count(int flag) {
    return all.stream().filter(got -> got.has(flag)).count();
  }

  /** The longest that a sample was held back, once the first 0.1 s had found the rate. */
  double longestHoldMs() {
    return samples().stream()
            .filter(got -> got.timeNs() > Unit.START_NS + 100_000_000)
            .mapToLong(Got::heldNs)
            .max()
            .orElseThrow()
        / 1e6;
  }

  /** Every usable sample has the true value for its time, to the count. */
  void assertTrueValues() {
    assertTrueValues(0);
  }

  /** The same for a clock that is known to be this late. */
  void assertTrueValues(long lateNs) {
    assertValues(lateNs);
    assertEveryInstant();
  }

  void assertValues(long lateNs) {
    assertThat(samples()).isNotEmpty();
    for (Got got : samples()) {
      for (int i = 0; i < 6 && !got.has(Sample.LOST | Sample.BAD_QUALITY); i++) {
        double truth = Unit.truth(i < 3 ? i : i + 1, got.timeNs() - lateNs, nominalHz);
        assertThat(got.values().get(i))
            .as("%s", got)
            .isCloseTo(truth, within(i < 3 ? 0.002 : 0.05));
      }
    }
  }

  /** The promise of {@link Sample}: between restarts, each instant comes once and in order. */
  void assertEveryInstant() {
    Got[] last = new Got[8];
    for (Got got : all) {
      Got before = last[got.feeder()];
      if (before == null || before.has(Sample.END)) {
        assertThat(got.has(Sample.RESTART)).as("a run begins with a restart").isTrue();
      } else if (!got.has(Sample.RESTART | Sample.END)) {
        assertThat(got.rateHz()).isEqualTo(before.rateHz());
        assertThat((double) (got.timeNs() - before.timeNs()))
            .isCloseTo(1e9 / got.rateHz(), within(0.26e9 / got.rateHz()));
      }
      last[got.feeder()] = got;
    }
    assertThat(Arrays.asList(last)).allMatch(got -> got == null || got.has(Sample.END));
  }
}
