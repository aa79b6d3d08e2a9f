package io.faultline.ingest.record;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * The phasors of a feeder's six channels over each three quarters of a cycle of a slow record, and
 * how far each such window is from being steady. Time counts in rows.
 */
final class WindowPhasors {
  static final int CHANNELS = 6;
  static final int PHASES = 3;

  /** The tracked frequency of a relay stays this near the nominal one. */
  private static final double OFF_NOMINAL = 0.06;

  private final double[][] values;
  private final double[] peaks = new double[CHANNELS];
  private final int quarter;
  private final double radiansPerRow;

  /** {@code values} has the currents and then the voltages, on evenly spaced rows. */
  WindowPhasors(double[][] values, double rowsPerCycle) {
    this.values = values;
    quarter = (int) Math.max(1, Math.round(rowsPerCycle / 4));
    radiansPerRow = measureRadians(2 * Math.PI / rowsPerCycle);
    for (int first = 0; first < CHANNELS; first += PHASES) {
      double peak =
          Arrays.stream(values, first, first + PHASES)
              .flatMapToDouble(Arrays::stream)
              .filter(Double::isFinite)
              .map(Math::abs)
              .reduce(Double.MIN_NORMAL, Math::max);
      Arrays.fill(peaks, first, first + PHASES, peak);
    }
  }

  /** In a sinusoid, two samples sum to twice the one between them, times the cosine of the step. */
  private double measureRadians(double nominal) {
    double[] cosines =
        IntStream.range(2 * quarter, rows())
            .mapToDouble(
                row -> {
                  double product = 0;
                  double square = 0;
                  for (int c = PHASES; c < CHANNELS; c++) {
                    double middle = values[c][row - quarter];
                    product += middle * (values[c][row] + values[c][row - 2 * quarter]);
                    square += 2 * middle * middle;
                  }
                  return product / square;
                })
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double measured =
        cosines.length == 0 ? nominal : Math.acos(cosines[cosines.length / 2]) / quarter;
    return Math.abs(measured / nominal - 1) < OFF_NOMINAL ? measured : nominal;
  }

  int rows() {
    return values[0].length;
  }

  /** From a window's first row to its last. */
  int span() {
    return 3 * quarter;
  }

  double rowsPerCycle() {
    return 2 * Math.PI / radiansPerRow;
  }

  double value(int channel, int row) {
    return values[channel][row];
  }

  /** The peak phasor, with its angle at row 0, of the window that ends at {@code last}. */
  Complex phasor(int channel, int last) {
    double cc = 0;
    double ss = 0;
    double cs = 0;
    double xc = 0;
    double xs = 0;
    for (int row = last - span(); row <= last; row++) {
      double cos = Math.cos(radiansPerRow * row);
      double sin = -Math.sin(radiansPerRow * row);
      cc += cos * cos;
      ss += sin * sin;
      cs += cos * sin;
      xc += values[channel][row] * cos;
      xs += values[channel][row] * sin;
    }
    return new Complex(xc * ss - xs * cs, xs * cc - xc * cs).divide(cc * ss - cs * cs);
  }

  double wave(Complex phasor, double row) {
    double angle = radiansPerRow * row;
    return phasor.getReal() * Math.cos(angle) - phasor.getImaginary() * Math.sin(angle);
  }

  /** What the phasors leave unexplained, as a share of the peaks; NaN with a missing value. */
  double misfit(int last) {
    double sum = 0;
    for (int c = 0; c < CHANNELS; c++) {
      Complex phasor = phasor(c, last);
      for (int row = last - span(); row <= last; row++) {
        sum += Math.pow((values[c][row] - wave(phasor, row)) / peaks[c], 2);
      }
    }
    return Math.sqrt(sum);
  }

  /** The largest phase current's peak. */
  double amps(int last) {
    return IntStream.range(0, PHASES).mapToDouble(c -> phasor(c, last).abs()).max().orElseThrow();
  }
}
