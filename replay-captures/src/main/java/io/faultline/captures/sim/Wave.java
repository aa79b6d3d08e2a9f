package io.faultline.captures.sim;

import org.apache.commons.math3.complex.Complex;

/** One harmonic of the steady state. A phasor holds the peak, and the angle at step 0. */
record Wave(int order, double radiansPerSecond, Step step) {
  Complex derivative() {
    return step.derivative(radiansPerSecond);
  }

  /** The value at step -1; that at step 0 is the phasor's real part. */
  double before(Complex phasor) {
    return phasor.multiply(step.turn(-radiansPerSecond)).getReal();
  }

  /** From phase A to another, in the harmonic's natural sequence. */
  Complex shift(int phase) {
    return Step.unit(-2 * Math.PI / 3 * phase * order);
  }
}
