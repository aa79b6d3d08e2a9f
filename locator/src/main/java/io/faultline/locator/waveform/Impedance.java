package io.faultline.locator.waveform;

import io.faultline.dsp.Phasor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * An impedance that is known at a few frequencies, as a circuit that samples can be put through: a
 * resistance, an inductance, and some branches that each follow the current with a lag of their
 * own.
 */
final class Impedance {
  /** As multiples of the nominal frequency, from a half wave's offset to a cable's ringing. */
  static final List<Double> ORDERS = List.of(1 / 8.0, 1 / 4.0, 1 / 2.0, 1.0, 2.0, 4.0, 8.0);

  /** The branches' corners, near enough together to stand in for any between them. */
  private static final double[] CORNER_ORDERS = {0.3, 0.8, 2, 6};

  /** Nearly all of a lasting fault's current is of the nominal frequency. */
  private static final double NOMINAL_WEIGHT = 10;

  private static final LeastSquares FIT = new LeastSquares(columns());

  private final double[] ohms;

  /** From its value at each of the {@link #ORDERS}, by their place in that list. */
  Impedance(IntFunction<Phasor> valueOhms) {
    ohms = FIT.solve(weighed(valueOhms));
  }

  private static List<double[]> columns() {
    List<double[]> columns = new ArrayList<>();
    columns.add(weighed(k -> new Phasor().set(1, 0)));
    columns.add(weighed(k -> new Phasor().set(0, ORDERS.get(k))));
    for (double corner : CORNER_ORDERS) {
      columns.add(
          weighed(k -> new Phasor().set(1, 0).div(new Phasor().set(1, ORDERS.get(k) / corner))));
    }
    return columns;
  }

  private static double[] weighed(IntFunction<Phasor> value) {
    double[] parts = new double[2 * ORDERS.size()];
    for (int k = 0; k < ORDERS.size(); k++) {
      double order = ORDERS.get(k);
      Phasor weighed = value.apply(k).mul(order == 1 ? NOMINAL_WEIGHT : 1 / Math.max(1, order));
      parts[2 * k] = weighed.re;
      parts[2 * k + 1] = weighed.im;
    }
    return parts;
  }

  /** The voltage across it, for a current that starts from rest. */
  double[] volts(double[] amps, double radPerSample) {
    double[] volts = Series.add(Series.slope(amps, ohms[1] / radPerSample), ohms[0], amps);
    for (int k = 0; k < CORNER_ORDERS.length; k++) {
      Series.add(volts, ohms[2 + k], Series.lagged(amps, 1, 1 / (CORNER_ORDERS[k] * radPerSample)));
    }
    return volts;
  }
}
