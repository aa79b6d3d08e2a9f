package io.faultline.dsp.estimate;

import java.util.Arrays;

/** Fits a sinusoid and a decaying offset to chosen samples of a window, without allocation. */
final class OffsetSineFit {
  /** Cosine, sine and three for the offset. */
  private static final int TERMS = 5;

  /** The three offset terms span time constants from half a cycle upwards around this one. */
  private static final double TIME_CONSTANT_CYCLES = 1;

  private final PhasorWindow window;
  private final double[][] basis = new double[TERMS][];
  private final double[][] normal = new double[TERMS][TERMS + 1];
  private final double[] coefficient = new double[TERMS];
  private final double[] chosenTerm = new double[PhasorWindow.MAX_SAMPLES];

  OffsetSineFit(PhasorWindow window) {
    this.window = window;
    basis[0] = window.cos;
    basis[1] = window.sin;
    for (int term = 2; term < TERMS; term++) {
      basis[term] = new double[PhasorWindow.MAX_SAMPLES];
    }
    Arrays.fill(basis[2], 1);
  }

  /** To be called after the window has been loaded. */
  void prepare() {
    double step = window.radPerSample / (2 * Math.PI * TIME_CONSTANT_CYCLES);
    double decay = Math.exp(-step);
    double offset = 1;
    for (int n = 0; n < window.length; n++) {
      basis[3][n] = offset;
      basis[4][n] = offset * step * n;
      offset *= decay;
    }
  }

  /** Fits the chosen samples and returns their rms misfit, which is NaN when they are too few. */
  double fit(double[] x, boolean[] chosen) {
    for (int row = 0; row < TERMS; row++) {
      for (int n = 0; n < window.length; n++) {
        chosenTerm[n] = chosen[n] ? basis[row][n] : 0;
      }
      for (int column = row; column < TERMS; column++) {
        normal[row][column] = product(chosenTerm, basis[column]);
        normal[column][row] = normal[row][column];
      }
      normal[row][TERMS] = product(chosenTerm, x);
    }
    solve();
    double sumSq = 0;
    int used = 0;
    for (int n = 0; n < window.length; n++) {
      if (chosen[n]) {
        double misfit = x[n] - value(n);
        sumSq += misfit * misfit;
        used++;
      }
    }
    return used > 2 * TERMS ? Math.sqrt(sumSq / (used - TERMS)) : Double.NaN;
  }

  private double product(double[] a, double[] b) {
    double sum = 0;
    for (int n = 0; n < window.length; n++) {
      sum += a[n] * b[n];
    }
    return sum;
  }

  /** Normal equations are positive definite, so elimination needs no pivoting. */
  private void solve() {
    for (int pivot = 0; pivot < TERMS; pivot++) {
      for (int row = pivot + 1; row < TERMS; row++) {
        double factor = normal[row][pivot] / normal[pivot][pivot];
        for (int column = pivot; column <= TERMS; column++) {
          normal[row][column] -= factor * normal[pivot][column];
        }
      }
    }
    for (int row = TERMS - 1; row >= 0; row--) {
      double sum = normal[row][TERMS];
      for (int column = row + 1; column < TERMS; column++) {
        sum -= normal[row][column] * coefficient[column];
      }
      coefficient[row] = sum / normal[row][row];
    }
  }

  double value(int n) {
    double sum = 0;
    for (int term = 0; term < TERMS; term++) {
      sum += coefficient[term] * basis[term][n];
    }
    return sum;
  }

  /** The rms of the fitted sinusoid. */
  double rms() {
    return Math.sqrt((coefficient[0] * coefficient[0] + coefficient[1] * coefficient[1]) / 2);
  }
}
