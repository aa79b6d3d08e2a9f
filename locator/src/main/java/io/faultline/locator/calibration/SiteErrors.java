package io.faultline.locator.calibration;

import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Calibration;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.uncertainty.Margins;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * What is believed of a site's lasting errors: a normal distribution over all of them. Immutable.
 */
public final class SiteErrors {
  /**
   * The conductors of one site got their values from one table and lie in one soil, so their errors
   * mostly go together: each one's own part is a seventh of the whole. A cable's and a line's do
   * not.
   */
  private static final double CORRELATION_OF_CONDUCTORS = 0.98;

  /** In percent or degrees. It keeps a bound of zero from making the covariance singular. */
  private static final double LEAST_SIGMA = 1e-4;

  /**
   * One unknown, as a file keeps it.
   *
   * @param spread its part in each of some independent errors of one standard deviation; any that
   *     are left off the end are zero
   */
  public record Row(Unknown unknown, double value, List<Double> spread) {
    public double sigma() {
      return Math.sqrt(dot(this));
    }

    /** To each side of the value, for 95 %. */
    public double halfInterval() {
      return Margins.INTERVAL_SIGMAS * sigma();
    }

    private double dot(Row other) {
      return IntStream.range(0, Math.min(spread.size(), other.spread.size()))
          .mapToDouble(k -> spread.get(k) * other.spread.get(k))
          .sum();
    }
  }

  /** A feeder with its conductors corrected, and what else the locator needs to know. */
  public record Applied(Feeder model, Calibration calibration) {}

  private final List<Unknown> unknowns;
  private final Map<Unknown, Integer> index = new HashMap<>();
  private final RealVector values;
  private final RealMatrix covariance;

  private SiteErrors(List<Unknown> unknowns, RealVector values, RealMatrix covariance) {
    this.unknowns = unknowns;
    this.values = values;
    this.covariance = covariance;
    unknowns.forEach(unknown -> index.put(unknown, index.size()));
  }

  private static SiteErrors of(
      List<Unknown> unknowns,
      ToDoubleFunction<Unknown> value,
      ToDoubleBiFunction<Unknown, Unknown> covariance) {
    double[][] matrix =
        unknowns.stream()
            .map(a -> unknowns.stream().mapToDouble(b -> covariance.applyAsDouble(a, b)).toArray())
            .toArray(double[][]::new);
    return new SiteErrors(
        unknowns,
        new ArrayRealVector(unknowns.stream().mapToDouble(value).toArray()),
        MatrixUtils.createRealMatrix(matrix));
  }

  /** From at least one row, no two of which have the same unknown. */
  public static SiteErrors of(List<Row> rows) {
    Map<Unknown, Row> byUnknown = rows.stream().collect(Collectors.toMap(Row::unknown, row -> row));
    Function<Unknown, Row> row = unknown -> Objects.requireNonNull(byUnknown.get(unknown));
    return of(
        rows.stream().map(Row::unknown).toList(),
        u -> row.apply(u).value,
        (a, b) -> row.apply(a).dot(row.apply(b)));
  }

  /** What the bounds say. */
  static SiteErrors prior(List<MeasuredFeeder> all, List<Unknown> unknowns) {
    Accuracy accuracy = all.get(0).settings().accuracy();
    Map<String, Boolean> isCable = new HashMap<>();
    all.forEach(
        feeder ->
            feeder.conductorNames().forEach((line, name) -> isCable.put(name, line.isCable())));
    return of(
        unknowns,
        unknown -> 0,
        (a, b) -> {
          boolean alike =
              a.quantity() == b.quantity()
                  && a.quantity().isOfLine()
                  && Objects.equals(isCable.get(a.owner()), isCable.get(b.owner()));
          double correlation = a.equals(b) ? 1 : alike ? CORRELATION_OF_CONDUCTORS : 0;
          return correlation * Math.pow(a.quantity().sigma(accuracy), 2);
        });
  }

  /** Zero for one of which nothing has been learned. */
  double value(Unknown unknown) {
    Integer at = index.get(unknown);
    return at == null ? 0 : values.getEntry(at);
  }

  /** How far a reading is from what these errors lead one to expect, in standard deviations. */
  double surprise(PlaceEquation reading) {
    RealVector slopes = slopes(reading);
    return missKm(reading, slopes) / Math.sqrt(varianceKm2(reading, slopes));
  }

  /** Bayes's rule, for one more reading. */
  SiteErrors knowing(PlaceEquation reading) {
    RealVector slopes = slopes(reading);
    RealVector together = covariance.operate(slopes);
    double varianceKm2 = varianceKm2(reading, slopes);
    return new SiteErrors(
        unknowns,
        values.combine(1, -missKm(reading, slopes) / varianceKm2, together),
        covariance.subtract(together.outerProduct(together).scalarMultiply(1 / varianceKm2)));
  }

  private RealVector slopes(PlaceEquation reading) {
    return new ArrayRealVector(
        unknowns.stream().mapToDouble(u -> reading.slopesKm().getOrDefault(u, 0.0)).toArray());
  }

  private double missKm(PlaceEquation reading, RealVector slopes) {
    return reading.uncorrectedMissKm() + slopes.dotProduct(values);
  }

  private double varianceKm2(PlaceEquation reading, RealVector slopes) {
    return covariance.operate(slopes).dotProduct(slopes) + reading.sigmaKm() * reading.sigmaKm();
  }

  public List<Row> rows() {
    RealMatrix floor =
        MatrixUtils.createRealIdentityMatrix(unknowns.size())
            .scalarMultiply(LEAST_SIGMA * LEAST_SIGMA);
    RealMatrix factor =
        new CholeskyDecomposition(covariance.add(floor), Double.POSITIVE_INFINITY, 0).getL();
    return IntStream.range(0, unknowns.size())
        .mapToObj(
            k ->
                new Row(
                    unknowns.get(k),
                    values.getEntry(k),
                    Arrays.stream(factor.getRow(k), 0, k + 1).boxed().toList()))
        .toList();
  }

  /** Whatever the feeder has that is not among these errors keeps its bound. */
  public Applied applyTo(MeasuredFeeder feeder) {
    Feeder model = feeder.corrected(this::value);
    Map<Unknown, List<Double>> spreadOf = new HashMap<>();
    of(feeder.unknowns(), this::value, (a, b) -> covariance(a, b, feeder.settings().accuracy()))
        .rows()
        .forEach(row -> spreadOf.put(row.unknown, row.spread));
    List<Calibration.Spread> spreads = new ArrayList<>();
    for (int k = 0; k < spreadOf.size(); k++) {
      int column = k;
      ToDoubleFunction<Unknown> part =
          unknown -> {
            List<Double> spread = Objects.requireNonNull(spreadOf.get(unknown));
            return column < spread.size() ? spread.get(column) : 0;
          };
      Map<Conductor, Calibration.Scale> lines = new HashMap<>();
      for (int n = 1; n < model.nodeCount(); n++) {
        lines.put(
            model.section(n).conductor(),
            MeasuredFeeder.scale(feeder.nameOf(feeder.model().section(n).conductor()), part));
      }
      spreads.add(new Calibration.Spread(feeder.gains(part), lines));
    }
    return new Applied(model, new Calibration(feeder.gains(this::value), spreads));
  }

  private double covariance(Unknown a, Unknown b, Accuracy accuracy) {
    Integer row = index.get(a);
    Integer column = index.get(b);
    if (row != null && column != null) {
      return covariance.getEntry(row, column);
    }
    return a.equals(b) ? Math.pow(a.quantity().sigma(accuracy), 2) : 0;
  }
}
