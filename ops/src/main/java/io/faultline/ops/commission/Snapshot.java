package io.faultline.ops.commission;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The phasors at the start of some channels.
 *
 * @param frequencyHz measured; NaN when no channel shows one
 * @param waves one for each channel; empty where there are too few samples
 */
record Snapshot(double frequencyHz, List<Optional<Sinusoid>> waves) {
  /** Two cycles at 50 Hz: few records have less than that before their fault. */
  static final double SPAN_S = 0.04;

  /** Uses {@code assumedHz} where the channels show no frequency of their own. */
  static Snapshot of(List<double[]> channels, double rateHz, double assumedHz) {
    if (channels.isEmpty() || !(rateHz > 0)) {
      return new Snapshot(
          Double.NaN, channels.stream().map(c -> Optional.<Sinusoid>empty()).toList());
    }
    int count = Math.min(channels.get(0).length, (int) Math.round(SPAN_S * rateHz));
    double measuredHz =
        channels.stream()
            .max(
                Comparator.comparingDouble(
                    c -> Math.max(purity(c, count, rateHz, 50), purity(c, count, rateHz, 60))))
            .map(cleanest -> Sinusoid.frequencyHz(cleanest, count, rateHz))
            .orElse(Double.NaN);
    double hz = Double.isNaN(measuredHz) ? assumedHz : measuredHz;
    return new Snapshot(
        measuredHz, channels.stream().map(c -> Sinusoid.fit(c, 0, count, rateHz, hz)).toList());
  }

  private static double purity(double[] values, int count, double rateHz, double hz) {
    return Sinusoid.fit(values, 0, count, rateHz, hz).map(Sinusoid::purity).orElse(0.0);
  }
}
