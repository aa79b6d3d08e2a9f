package io.faultline.captures.sim;

import org.apache.commons.math3.complex.Complex;

/** One balanced harmonic of the steady state. A phasor is phase A's, at its peak, at step 0. */
record Wave(int order, double radiansPerSecond, Step step) {
  boolean zeroSequence() {
    return order % 3 == 0;
  }

  Complex derivative() {
    return step.derivative(radiansPerSecond);
  }

  /** Adds the three phases' values at step 0 to {@code last}, and at step -1 to {@code before}. */
  void add(Complex phasor, double[] last, double[] before) {
    for (int phase = 0; phase < 3; phase++) {
      Complex value = phasor.multiply(shift(phase));
      last[phase] += value.getReal();
      before[phase] += value.multiply(step.turn(-radiansPerSecond)).getReal();
    }
  }

  Complex shift(int phase) {
    return Step.unit(-2 * Math.PI / 3 * phase * order);
  }
}
