package io.faultline.locator.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class LeastSquaresTest {
  private final Random random = new Random(4);

  @Test
  void agreesWithAnotherSolverOnColumnsOfVeryDifferentSize() {
    for (int trial = 0; trial < 20; trial++) {
      List<double[]> columns = List.of(noise(1e-3), noise(1), noise(1e4), noise(1e7));
      double[] y = noise(100);
      RealMatrix matrix =
          MatrixUtils.createRealMatrix(columns.toArray(double[][]::new)).transpose();

      double[] expected =
          new QRDecomposition(matrix).getSolver().solve(new ArrayRealVector(y)).toArray();

      double[] found = new LeastSquares(columns).solve(y);
      for (int k = 0; k < 4; k++) {
        assertThat(found[k]).isCloseTo(expected[k], withinPercentage(1e-5));
      }
    }
  }

  @Test
  void aMeanHasEqualWeightsAndTheTextbooksError() {
    LeastSquares mean = new LeastSquares(List.of(new double[] {1, 1, 1, 1}));

    assertThat(mean.weights(0))
        .containsExactly(new double[] {0.25, 0.25, 0.25, 0.25}, within(1e-9));
    assertThat(mean.sigma(0)).isCloseTo(0.5, within(1e-9));
    assertThat(Series.rms(mean.residual(new double[] {6, 8, 6, 8}), 0, 4))
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void whatIsKnownBeforehandCountsAsMoreSamples() {
    LeastSquares mean = new LeastSquares(List.of(new double[] {1, 1, 1, 1}), 2);

    assertThat(mean.solve(new double[] {10, 10, 10, 10})[0]).isCloseTo(5, within(1e-9));
  }

  @Test
  void ofTwoEqualColumnsTheFreeOneTakesAllAndInheritsTheOthersDoubt() {
    double[] column = noise(1000);
    LeastSquares fit = new LeastSquares(List.of(column, column), 0, 1 / 0.3);

    assertThat(fit.solve(column)).containsExactly(new double[] {1, 0}, within(1e-4));
    assertThat(fit.sigma(0)).isCloseTo(0.3, within(1e-3));
  }

  @Test
  void aColumnOfZerosDoesNoHarm() {
    double[] column = noise(1);

    assertThat(new LeastSquares(List.of(column, new double[30])).solve(column))
        .containsExactly(new double[] {1, 0}, within(1e-9));
  }

  private double[] noise(double size) {
    return random.doubles(30, -size, size).toArray();
  }
}
