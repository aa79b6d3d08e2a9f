package io.faultline.captures.sim;

import org.apache.commons.math3.complex.Complex;

/**
 * The integration rule, the second-order backward difference: dx/dt = (1.5 x - 2 x1 + 0.5 x2) / h.
 *
 * <p>It damps what the step cannot resolve, where the trapezoidal rule would ring after each
 * switching. At the power frequency it errs by (wh)^2 / 3 in a reactance, under 0.004 %, and by
 * (wh)^3 / 4 radians. Voltages and currents belong to the same instant.
 *
 * @param seconds h
 */
record Step(double seconds) {
  /** The weight of the new value in its derivative. */
  double now() {
    return 1.5 / seconds;
  }

  /** What the two values before take off the derivative, times h. */
  static double past(double last, double beforeLast) {
    return 2 * last - 0.5 * beforeLast;
  }

  /** The turn of a phasor in one step. */
  Complex turn(double radiansPerSecond) {
    return unit(radiansPerSecond * seconds);
  }

  /** The rule's own jw, so that a steady state found with it is steady when it is stepped. */
  Complex derivative(double radiansPerSecond) {
    Complex back = turn(-radiansPerSecond);
    return back.multiply(back).multiply(0.5).subtract(back.multiply(2)).add(1.5).divide(seconds);
  }

  /** StrictMath gives the same samples on every machine. */
  static Complex unit(double radians) {
    return new Complex(StrictMath.cos(radians), StrictMath.sin(radians));
  }
}
