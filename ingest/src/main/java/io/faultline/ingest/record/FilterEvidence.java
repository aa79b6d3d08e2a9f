package io.faultline.ingest.record;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * Tells from a record's first large change whether it was filtered over a cycle, since nothing in
 * the file says so. A fault is a step in raw samples, and a ramp of one cycle in filtered ones.
 */
enum FilterEvidence {
  FILTERED,
  RAW,
  NONE;

  /** A filter leaves pure sinusoids, so its ramp fits many times better than a step does. */
  private static final double CLEARLY_BETTER = 4;

  /** Raw samples have harmonics and offsets, which neither shape explains. */
  private static final double BETTER = 1.5;

  /** The share of the record's largest unsteadiness that marks its first change. */
  private static final double ONSET = 0.25;

  private static final int STEPS_A_CYCLE = 64;

  /** {@code misfits} has one for each window, by its last row. */
  static FilterEvidence of(WindowPhasors windows, double[] misfits) {
    double largest = Arrays.stream(misfits).filter(Double::isFinite).max().orElse(0);
    int onset =
        IntStream.range(0, misfits.length)
            .filter(row -> misfits[row] > ONSET * largest)
            .findFirst()
            .orElse(0);
    int before = onset - windows.span();
    int after = onset + (int) Math.round(2 * windows.rowsPerCycle());
    if (before < windows.span() || after >= windows.rows()) {
      return NONE;
    }
    FilterEvidence evidence = NONE;
    // The currents' offset fits neither shape, and a weak fault hardly moves the voltages.
    for (int first = 0; first < WindowPhasors.CHANNELS; first += WindowPhasors.PHASES) {
      double step = leftOver(windows, first, before, after, cycles -> Complex.ONE);
      double ramp = leftOver(windows, first, before, after, FilterEvidence::cosineFilter);
      if (CLEARLY_BETTER * ramp < step) {
        return FILTERED;
      }
      evidence = BETTER * step < ramp ? RAW : evidence;
    }
    return evidence;
  }

  /** The share of a phasor's step that a full-cycle cosine filter shows, so long after it. */
  private static Complex cosineFilter(double cycles) {
    double angle = 4 * Math.PI * Math.min(cycles, 1);
    return new Complex(angle + Math.sin(angle), Math.cos(angle) - 1).divide(4 * Math.PI);
  }

  /**
   * The least that a change of this shape leaves unexplained in three phases, whenever it began.
   */
  private static double leftOver(
      WindowPhasors windows, int first, int before, int after, DoubleFunction<Complex> shape) {
    double[] sums = new double[STEPS_A_CYCLE];
    double perCycle = windows.rowsPerCycle();
    for (int c = first; c < first + WindowPhasors.PHASES; c++) {
      Complex from = windows.phasor(c, before);
      Complex change = windows.phasor(c, after).subtract(from);
      for (int step = 0; step < sums.length; step++) {
        for (int row = before; row <= after - windows.span(); row++) {
          double cycles = (row - before) / perCycle - (double) step / STEPS_A_CYCLE;
          Complex now = cycles < 0 ? from : from.add(change.multiply(shape.apply(cycles)));
          sums[step] += Math.pow(windows.value(c, row) - windows.wave(now, row), 2);
        }
      }
    }
    return Arrays.stream(sums).min().orElseThrow();
  }
}
