package io.faultline.captures.sim;

import org.apache.commons.math3.complex.Complex;

/** A mutable space vector, alpha + j beta. Its length is the peak of a balanced phase. */
final class SpaceVector {
  private static final double HALF_ROOT_3 = Math.sqrt(3) / 2;

  double x;
  double y;

  SpaceVector set(double newX, double newY) {
    x = newX;
    y = newY;
    return this;
  }

  SpaceVector set(Complex value) {
    return set(value.getReal(), value.getImaginary());
  }

  /** Clarke's transform, which drops the zero sequence. */
  SpaceVector setFromPhases(double[] phases, double factor) {
    return set(
        (2 * phases[0] - phases[1] - phases[2]) * (factor * (1.0 / 3)),
        (phases[1] - phases[2]) * (factor * (0.5 / HALF_ROOT_3)));
  }

  void addToPhases(double[] phases, double factor) {
    phases[0] += factor * x;
    phases[1] += factor * (HALF_ROOT_3 * y - 0.5 * x);
    phases[2] -= factor * (HALF_ROOT_3 * y + 0.5 * x);
  }

  SpaceVector set(SpaceVector other) {
    return set(other.x, other.y);
  }

  SpaceVector add(SpaceVector other, double factor) {
    return set(x + factor * other.x, y + factor * other.y);
  }

  SpaceVector scale(double factor) {
    return set(x * factor, y * factor);
  }

  SpaceVector multiply(double re, double im) {
    return set(x * re - y * im, x * im + y * re);
  }

  SpaceVector multiply(SpaceVector other) {
    return multiply(other.x, other.y);
  }

  SpaceVector multiplyConjugate(SpaceVector other) {
    return multiply(other.x, -other.y);
  }

  double squared() {
    return x * x + y * y;
  }

  double length() {
    return Math.sqrt(squared());
  }
}
