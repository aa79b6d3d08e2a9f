package io.faultline.dsp;

import io.faultline.dsp.estimate.SampleHistory;
import java.util.function.DoubleUnaryOperator;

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
