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
  SpaceVector setFromPhases(double[] values, int[] phases, double factor) {
    double b = values[phases[1]];
    double c = values[phases[2]];
    return set(
        (2 * values[phases[0]] - b - c) * (factor * (1.0 / 3)),
        (b - c) * (factor * (0.5 / HALF_ROOT_3)));
  }

  void addToPhases(double[] values, int[] phases, double factor) {
    values[phases[0]] += factor * x;
    values[phases[1]] += factor * (HALF_ROOT_3 * y - 0.5 * x);
    values[phases[2]] -= factor * (HALF_ROOT_3 * y + 0.5 * x);
  }

  /** As {@link Step#past}. */
  SpaceVector setPast(SpaceVector last, SpaceVector beforeLast) {
    return set(Step.past(last.x, beforeLast.x), Step.past(last.y, beforeLast.y));
  }

  SpaceVector limit(double mostLength) {
    return squared() > mostLength * mostLength ? scale(mostLength / length()) : this;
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
