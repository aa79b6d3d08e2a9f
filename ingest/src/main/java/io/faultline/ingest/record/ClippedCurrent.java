package io.faultline.ingest.record;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Rebuilds the peaks that a recorder's range has cut off a current. Each is taken from the sinusoid
 * and decaying offset that best fit the samples around it which are within the range.
 */
final class ClippedCurrent {
  /** No recorder's range ends this low. An idle current of a few counts is flat at each peak. */
  private static final double LEAST_RANGE_A = 100;

  /** A saturated input still shows some noise, as a share of its range. */
  private static final double AT_LIMIT_WITHIN = 0.003;

  /** A sinusoid stays that near its peak for 9 degrees; this is twice as long. */
  private static final double SHORTEST_FLAT_CYCLES = 0.05;

  /** Harmonics and coarse steps flatten a peak too, by about as much as they spoil the fit. */
  private static final double CUT_OVER_MISFIT = 4;

  /** A smaller cut changes the fundamental by less than a CT's own error. */
  private static final double LEAST_CUT = 0.02;

  /** Flat for a quarter of a cycle, a current is clipped whether or not anything fits it. */
  private static final double SURELY_CLIPPED_CYCLES = 0.25;

  /** A fit that misses by more, as a share of the limit, is no ground for a rebuilt peak. */
  private static final double MOST_MISFIT = 0.1;

  /** The longer one is for a slow record, which has too few samples in range in the shorter. */
  private static final double[] WINDOW_CYCLES = {1.2, 2.2};

  private static final double FLANK_CYCLES = 0.08;

  /** From a cable's X/R of about 1 to a transmission line's 50. */
  private static final double[] DECAY_CYCLES = {0.15, 0.3, 0.6, 1.2, 2.5, 8};

  private static final int UNKNOWNS = 4;
  private static final int FEWEST_ROWS = UNKNOWNS + 2;
  private static final int MOST_ROWS = 64;

  /** The rows {@code from} to {@code to}, both included, that lie on a limit. */
  private record FlatTop(int from, int to) {}

  private record Fit(DoubleUnaryOperator ampsAt, double misfitA) {}

  /** The time of each row, in cycles. */
  private final double[] cycles;

  private final double[] amps;
  private final double highestA;
  private final double lowestA;
  private final double[] rebuilt;
  private double limitA = Double.NaN;
  private int peaks;
  private int lostPeaks;

  ClippedCurrent(double[] timesS, double[] amps, double nominalHz) {
    this.amps = amps;
    cycles = Arrays.stream(timesS).map(timeS -> timeS * nominalHz).toArray();
    highestA = Arrays.stream(amps).filter(a -> a > 0).max().orElse(Double.NaN);
    lowestA = Arrays.stream(amps).filter(a -> a < 0).min().orElse(Double.NaN);
    rebuilt = amps.clone();
    rebuildAt(highestA);
    rebuildAt(lowestA);
  }

  boolean wasClipped() {
    return !Double.isNaN(limitA);
  }

  /** With so many gaps, what is left of a fault could be taken for something else. */
  boolean isBeyondRepair() {
    return lostPeaks > 1 && 4 * lostPeaks > peaks;
  }

  /** NaN where a peak could not be rebuilt. */
  double[] values() {
    return rebuilt.clone();
  }

  String caution(String channel) {
    return "the current %s was clipped at %d A by the recorder's range, and %s"
        .formatted(
            channel,
            Math.round(Math.abs(limitA)),
            lostPeaks == 0 ? "its peaks were rebuilt" : "some of its peaks could not be rebuilt");
  }

  private void rebuildAt(double extremeA) {
    List<FlatTop> tops = Math.abs(extremeA) > LEAST_RANGE_A ? flatTops(extremeA) : List.of();
    // The widest few decide, so that a long healthy record costs no fit for each of its peaks.
    if (tops.stream()
        .sorted(Comparator.comparingDouble(top -> -width(top)))
        .limit(3)
        .noneMatch(top -> isCut(top, extremeA))) {
      return;
    }
    limitA = extremeA;
    for (FlatTop top : tops) {
      Optional<Fit> fit = bestFit(top).filter(f -> f.misfitA < MOST_MISFIT * Math.abs(extremeA));
      peaks++;
      lostPeaks += fit.isPresent() ? 0 : 1;
      for (int row = top.from; row <= top.to; row++) {
        double fitted = fit.isPresent() ? fit.get().ampsAt.applyAsDouble(cycles[row]) : Double.NaN;
        rebuilt[row] = fitted / extremeA < 1 ? amps[row] : fitted;
      }
    }
  }

  private List<FlatTop> flatTops(double extremeA) {
    List<FlatTop> tops = new ArrayList<>();
    int from = 0;
    for (int row = 0; row <= amps.length; row++) {
      if (row == amps.length || !isAt(row, extremeA)) {
        if (row > from) {
          tops.add(new FlatTop(from, row - 1));
        }
        from = row + 1;
      }
    }
    return tops;
  }

  private boolean isAt(int row, double extremeA) {
    return amps[row] / extremeA >= 1 - AT_LIMIT_WITHIN;
  }

  private double width(FlatTop top) {
    return cycles[top.to] - cycles[top.from];
  }

  private boolean isCut(FlatTop top, double extremeA) {
    // Longer than a cycle, it is an input that is stuck or idle.
    if (width(top) < SHORTEST_FLAT_CYCLES || width(top) > 1) {
      return false;
    }
    double middle = cycles[(top.from + top.to) / 2];
    return width(top) >= SURELY_CLIPPED_CYCLES
        || bestFit(top)
            .filter(
                fit ->
                    fit.ampsAt.applyAsDouble(middle) / extremeA - 1
                        > Math.max(LEAST_CUT, CUT_OVER_MISFIT * fit.misfitA / Math.abs(extremeA)))
            .isPresent();
  }

  /** A fault's first and last peaks have the fault on one side only, so three windows are tried. */
  private Optional<Fit> bestFit(FlatTop top) {
    double flank =
        FLANK_CYCLES + (cycles[top.to] - cycles[top.from]) / Math.max(1, top.to - top.from);
    double latest = cycles[top.from] - flank;
    return Arrays.stream(WINDOW_CYCLES)
        .mapToObj(length -> bestFit(cycles[top.to] + flank - length, latest, length))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private Optional<Fit> bestFit(double earliest, double latest, double length) {
    return DoubleStream.of(earliest, (earliest + latest) / 2, latest)
        .boxed()
        .flatMap(start -> fits(start, length))
        .min(Comparator.comparingDouble(Fit::misfitA));
  }

  private Stream<Fit> fits(double start, double length) {
    int[] usable =
        IntStream.range(rowAt(start), rowAt(start + length))
            .filter(row -> !Double.isNaN(amps[row]) && !isAt(row, highestA) && !isAt(row, lowestA))
            .toArray();
    int stride = 1 + usable.length / MOST_ROWS;
    int[] rows = IntStream.range(0, usable.length / stride).map(i -> usable[i * stride]).toArray();
    return rows.length < FEWEST_ROWS
        ? Stream.empty()
        : Arrays.stream(DECAY_CYCLES).boxed().flatMap(decay -> fit(rows, start, decay).stream());
  }

  private int rowAt(double cycle) {
    int found = Arrays.binarySearch(cycles, cycle);
    return found >= 0 ? found : -found - 1;
  }

  private Optional<Fit> fit(int[] rows, double start, double decayCycles) {
    RealMatrix basis =
        new Array2DRowRealMatrix(
            IntStream.of(rows)
                .mapToObj(row -> basis(cycles[row] - start, decayCycles))
                .toArray(double[][]::new));
    RealVector measured =
        new ArrayRealVector(IntStream.of(rows).mapToDouble(row -> amps[row]).toArray());
    DecompositionSolver solver = new QRDecomposition(basis, 1e-6).getSolver();
    if (!solver.isNonSingular()) {
      return Optional.empty();
    }
    RealVector weights = solver.solve(measured);
    return Optional.of(
        new Fit(
            cycle -> weights.dotProduct(new ArrayRealVector(basis(cycle - start, decayCycles))),
            basis.operate(weights).getDistance(measured) / Math.sqrt(rows.length - UNKNOWNS)));
  }

  private static double[] basis(double cycle, double decayCycles) {
    double angle = 2 * Math.PI * cycle;
    return new double[] {Math.cos(angle), Math.sin(angle), Math.exp(-cycle / decayCycles), 1};
  }
}
