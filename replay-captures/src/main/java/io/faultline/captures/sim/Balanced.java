package io.faultline.captures.sim;

import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** A three-phase quantity of transposed plant, by its positive- and zero-sequence values. */
record Balanced(double positive, double zero) {
  static final Balanced NONE = new Balanced(0, 0);

  double of(boolean zeroSequence) {
    return zeroSequence ? zero : positive;
  }

  /** The term off the diagonal of its matrix. */
  double mutual() {
    return (zero - positive) * (1.0 / 3);
  }

  Balanced plus(Balanced other) {
    return new Balanced(positive + other.positive, zero + other.zero);
  }

  Balanced times(double factor) {
    return new Balanced(positive * factor, zero * factor);
  }

  RealMatrix matrix() {
    return MatrixUtils.createRealIdentityMatrix(3).scalarMultiply(positive).scalarAdd(mutual());
  }
}
