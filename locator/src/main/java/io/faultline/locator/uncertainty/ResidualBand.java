package io.faultline.locator.uncertainty;

import io.faultline.locator.ErrorSource;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The residual along a path, with what each error would do to it. The interval is every place whose
 * residual the errors could explain, so it widens by itself where the residual is flat, and spans
 * both roots where there are two.
 */
public final class ResidualBand {
  /** Finds an edge to 15 cm in a section of 10 km. */
  private static final int BISECTIONS = 16;

  private final double[] km;
  private final int place;
  private final double loopMisfit;
  private final double[] heldOhm;
  private final double[] residualOhm;
  private final List<double[]> shiftsOhm = new ArrayList<>();

  /** By source, what each of its alternatives does to the residuals. */
  private final Map<ErrorSource, List<double[]>> alternativesOhm = new EnumMap<>(ErrorSource.class);

  /** What each way that the turbines might behave does to them. */
  private final List<double[]> behavioursOhm = new ArrayList<>();

  private final Map<ErrorSource, Double> varianceBySource = new EnumMap<>(ErrorSource.class);

  /**
   * All arrays hold values at the rising distances {@code km}, of which one is the place found.
   *
   * @param heldOhm the residuals with the fault held at that place, as each error is tried
   * @param residualOhm the same with the fault moved to each point
   */
  ResidualBand(double[] km, int place, double[] heldOhm, double[] residualOhm, double loopMisfit) {
    this.heldOhm = heldOhm;
    this.loopMisfit = loopMisfit;
    this.km = km;
    this.place = place;
    this.residualOhm = residualOhm;
  }

  /** Adds what one input, wrong by one standard deviation, does to the residuals. */
  void addSpread(ErrorSource source, double[] wrongOhm) {
    double[] ohms = shift(wrongOhm);
    shiftsOhm.add(ohms);
    varianceBySource.merge(source, ohms[place] * ohms[place], Double::sum);
  }

  /** Adds the residuals of one of the {@link Alternatives}. */
  void addAlternative(ErrorSource source, double[] otherOhm) {
    alternativesOhm.computeIfAbsent(source, s -> new ArrayList<>()).add(shift(otherOhm));
  }

  /**
   * Adds the residuals of one way that the turbines might behave. Each is an extreme, with all
   * turbines doing the same, so it counts as the 95 % point of an error that has only one sign.
   */
  void addBehaviour(double[] otherOhm) {
    behavioursOhm.add(shift(otherOhm));
  }

  private double[] shift(double[] ohms) {
    return IntStream.range(0, ohms.length).mapToDouble(k -> ohms[k] - heldOhm[k]).toArray();
  }

  public double lowKm() {
    int k = 0;
    while (k < place && !plausible(k, k, 0)) {
      k++;
    }
    return k == 0 ? km[0] : edgeKm(k, k - 1);
  }

  public double highKm() {
    int k = km.length - 1;
    while (k > place && !plausible(k, k, 0)) {
      k--;
    }
    return k == km.length - 1 ? km[k] : edgeKm(k, k + 1);
  }

  /** The farthest root that lies between two points; the place found when there is no other. */
  public double lastRootKm() {
    for (int k = km.length - 1; k > place + 1; k--) {
      if (residualOhm[k] * residualOhm[k - 1] < 0) {
        double share = residualOhm[k - 1] / (residualOhm[k - 1] - residualOhm[k]);
        return km[k - 1] + share * (km[k] - km[k - 1]);
      }
    }
    return km[place];
  }

  private double edgeKm(int inside, int outside) {
    double in = 0;
    double out = 1;
    for (int round = 0; round < BISECTIONS; round++) {
      double middle = (in + out) / 2;
      if (plausible(inside, outside, middle)) {
        in = middle;
      } else {
        out = middle;
      }
    }
    return km[inside] + out * (km[outside] - km[inside]);
  }

  private boolean plausible(int from, int to, double share) {
    ToDoubleFunction<double[]> here = ohms -> ohms[from] + share * (ohms[to] - ohms[from]);
    double residual = unexplainedOhm(here);
    double least = unexplainedOhm(ohms -> ohms[place]);
    return residual * residual - least * least
        <= Margins.INTERVAL_SIGMAS * Margins.INTERVAL_SIGMAS * variance(here);
  }

  /** Of the errors that could explain the residual there. */
  private double variance(ToDoubleFunction<double[]> at) {
    DoubleSummaryStatistics reach = reach(behavioursOhm, at);
    double behaviourOhm = at.applyAsDouble(residualOhm) > 0 ? reach.getMin() : reach.getMax();
    return shiftsOhm.stream().mapToDouble(at).map(ohms -> ohms * ohms).sum()
        + Math.pow(behaviourOhm / Margins.INTERVAL_SIGMAS, 2);
  }

  /** What is left of the residual under the alternatives that suit it best. */
  private double unexplainedOhm(ToDoubleFunction<double[]> at) {
    double lowOhm = at.applyAsDouble(residualOhm);
    double highOhm = lowOhm;
    for (List<double[]> alternatives : alternativesOhm.values()) {
      DoubleSummaryStatistics reach = reach(alternatives, at);
      lowOhm += reach.getMin();
      highOhm += reach.getMax();
    }
    return Math.max(0, Math.max(lowOhm, -highOhm));
  }

  private static DoubleSummaryStatistics reach(
      List<double[]> alternatives, ToDoubleFunction<double[]> at) {
    DoubleSummaryStatistics reach = alternatives.stream().mapToDouble(at).summaryStatistics();
    reach.accept(0);
    return reach;
  }

  /** Chi-squared of the residual at the place found. */
  public double misfit() {
    double residual = unexplainedOhm(ohms -> ohms[place]);
    return residual * residual / (variance(ohms -> ohms[place]) + Double.MIN_NORMAL);
  }

  /** Chi-squared of the disagreement between a fault's two loops; 0 where it has only one. */
  public double loopMisfit() {
    return loopMisfit;
  }

  /** At the place found, in square ohms. Alternatives count as an error that is as wide. */
  public Map<ErrorSource, Double> varianceBySource() {
    Map<ErrorSource, Double> variances = new EnumMap<>(varianceBySource);
    BiConsumer<ErrorSource, List<double[]>> add =
        (source, alternatives) -> {
          DoubleSummaryStatistics reach = reach(alternatives, ohms -> ohms[place]);
          variances.merge(
              source,
              Math.pow((reach.getMax() - reach.getMin()) / (2 * Margins.INTERVAL_SIGMAS), 2),
              Double::sum);
        };
    alternativesOhm.forEach(add);
    add.accept(ErrorSource.TURBINE_CONTROLS, behavioursOhm);
    return variances;
  }
}
