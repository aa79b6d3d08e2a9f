package io.faultline.ops.commission;

import java.util.Optional;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;

/**
 * The sinusoid and constant that best fit some samples. Unlike a DFT, the fit takes any rate, any
 * frequency and missing values.
 *
 * @param phasor rms, with its angle at the first sample of the array
 * @param purity the share of the samples' variance that it explains
 */
record Sinusoid(Complex phasor, double purity) {
  private static final double LOWEST_HZ = 44;
  private static final double HIGHEST_HZ = 66;
  private static final double LEAST_CYCLES = 0.75;
  private static final double LEAST_PURITY = 0.6;

  /** Whether this is a power-frequency wave, and not noise or a constant. */
  boolean isClear() {
    return purity >= LEAST_PURITY;
  }

  /** Fits samples {@code from} up to {@code to}; empty when too few of them are there. */
  static Optional<Sinusoid> fit(double[] values, int from, int to, double rateHz, double hz) {
    double[][] normal = new double[3][3];
    double[] projection = new double[3];
    double energy = 0;
    int present = 0;
    for (int n = from; n < to; n++) {
      if (Double.isFinite(values[n])) {
        double angle = 2 * Math.PI * hz * n / rateHz;
        double[] basis = {1, Math.cos(angle), -Math.sin(angle)};
        for (int i = 0; i < 3; i++) {
          projection[i] += basis[i] * values[n];
          for (int j = 0; j < 3; j++) {
            normal[i][j] += basis[i] * basis[j];
          }
        }
        energy += values[n] * values[n];
        present++;
      }
    }
    DecompositionSolver solver =
        new LUDecomposition(MatrixUtils.createRealMatrix(normal)).getSolver();
    if (present < LEAST_CYCLES * rateHz / hz || !solver.isNonSingular()) {
      return Optional.empty();
    }
    RealVector right = new ArrayRealVector(projection);
    RealVector fitted = solver.solve(right);
    double constant = projection[0] * projection[0] / present;
    double variance = energy - constant;
    double purity = variance > 1e-9 * energy ? (fitted.dotProduct(right) - constant) / variance : 0;
    return Optional.of(
        new Sinusoid(
            new Complex(fitted.getEntry(1), fitted.getEntry(2)).divide(Math.sqrt(2)), purity));
  }

  /** The power frequency in the first {@code count} samples; NaN when they show none. */
  static double frequencyHz(double[] values, int count, double rateHz) {
    if (count < 1.5 * rateHz / HIGHEST_HZ) {
      return Double.NaN;
    }
    double bestHz = (LOWEST_HZ + HIGHEST_HZ) / 2;
    for (double stepHz = (HIGHEST_HZ - LOWEST_HZ) / 8; stepHz > 1e-3; stepHz /= 4) {
      double centreHz = bestHz;
      double best = -1;
      for (int step = -4; step <= 4; step++) {
        double hz = centreHz + step * stepHz;
        double purity = fit(values, 0, count, rateHz, hz).map(Sinusoid::purity).orElse(0.0);
        bestHz = purity > best ? hz : bestHz;
        best = Math.max(best, purity);
      }
      if (best < LEAST_PURITY) {
        return Double.NaN;
      }
    }
    return bestHz >= LOWEST_HZ && bestHz <= HIGHEST_HZ ? bestHz : Double.NaN;
  }
}
