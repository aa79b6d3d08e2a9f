package io.faultline.dsp;

import io.faultline.dsp.estimate.SampleHistory;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleBiFunction;

/** Closed-form signals at 80 samples a cycle. Angles are of the nominal frequency. */
public final class Waves {
  public static final int PER_CYCLE = 80;

  private Waves() {}

  public static double angleRad(long sample) {
    return 2 * Math.PI * sample / PER_CYCLE;
  }

  public static double sine(double rms, double angleRad) {
    return Math.sqrt(2) * rms * Math.cos(angleRad);
  }

  /** A history of a steady state that may differ at each time, which is given in cycles. */
  public static SampleHistory states(double cycles, DoubleFunction<Measurement> stateAt) {
    return channels(
        cycles,
        (cycle, channel) -> {
          Measurement state = stateAt.apply(cycle);
          Phasor phasor = channel < 3 ? state.amps[channel] : state.volts[channel - 3];
          return sine(phasor.abs(), 2 * Math.PI * cycle + phasor.angleRad());
        });
  }

  /** A history from each channel's value at each time in cycles; NaN loses the sample. */
  public static SampleHistory channels(double cycles, ToDoubleBiFunction<Double, Integer> value) {
    SampleHistory history = new SampleHistory();
    history.restart(PER_CYCLE);
    double[] x = new double[SampleHistory.CHANNELS];
    for (int n = 0; n < cycles * PER_CYCLE; n++) {
      double cycle = (double) n / PER_CYCLE;
      Arrays.setAll(x, channel -> value.applyAsDouble(cycle, channel));
      if (Double.isNaN(x[0])) {
        history.addMissing(SampleHistory.LOST);
      } else {
        history.add(x[0], x[1], x[2], x[3], x[4], x[5], 0);
      }
    }
    return history;
  }

  /** A history whose phase A alone carries anything. */
  public static SampleHistory phaseA(
      double cycles, DoubleUnaryOperator amps, DoubleUnaryOperator volts) {
    SampleHistory history = new SampleHistory();
    history.restart(PER_CYCLE);
    for (int n = 0; n < cycles * PER_CYCLE; n++) {
      double x = angleRad(n);
      double ia = amps.applyAsDouble(x);
      if (Double.isNaN(ia)) {
        history.addMissing(SampleHistory.LOST);
      } else {
        history.add(ia, 0, 0, volts.applyAsDouble(x), 0, 0, 0);
      }
    }
    return history;
  }
}
