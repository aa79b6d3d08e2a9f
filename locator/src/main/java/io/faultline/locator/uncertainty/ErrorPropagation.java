package io.faultline.locator.uncertainty;

import io.faultline.locator.ErrorSource;
import io.faultline.locator.Method;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.network.FeederEquations;
import io.faultline.locator.path.Assumptions;
import io.faultline.locator.path.FeederTree;
import io.faultline.locator.path.PathPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Pushes each error in turn through the solution, with the fault held at the place found. Each
 * error sets its equations up afresh, so none leaves anything behind for the next.
 */
public final class ErrorPropagation {
  /** Settling is the slow part, and its correction changes slowly along a path. */
  private static final int MOST_SETTLED_POINTS = 24;

  /** The spread of a turbine's output about the farm's, for a correlation of 0.97. */
  private static final double WIND_SIGMA_PU = 0.072;

  /** Some turbines stand still, which matters more the more the others make. */
  private static final double STOPPED_SIGMA_OF_POWER = 0.2;

  /** The healthy phase's mismatch could as well lie in one sequence as in the other. */
  private static final double NEGATIVE_SHARE_SIGMA = 0.5;

  /** What a PLL of 10 Hz bandwidth has left of a phase jump after two cycles. */
  private static final double PLL_BOUND_OF_PHASE_JUMP = 0.2;

  /** Its ripple and its current loop's lag, with no jump at all. */
  private static final double PLL_BOUND_RAD = Math.toRadians(0.3);

  /** How far a collector's fault current can lead or lag the current that stands in for it. */
  private static final double STAND_IN_BOUND_RAD = Math.toRadians(6);

  /**
   * The same on a line with a far end. The sources' impedances there and here lie anywhere from 70
   * to 88 degrees, and an arc's lag adds to the difference.
   */
  private static final double FAR_END_BOUND_RAD = Math.toRadians(15);

  /** A cable's loop is curved between its bonds. This many chords follow it to a few metres. */
  private static final int CHORDS_OF_CABLE = 8;

  private final FeederEquations nominal;
  private final Perturbation none;
  private final List<Perturbation> dataErrors;
  private final List<Perturbation> alternatives;

  /** {@code nominal} holds the equations of {@code feeder}. */
  public ErrorPropagation(Feeder feeder, FeederEquations nominal, Accuracy accuracy) {
    this.nominal = nominal;
    Function<DataError, Perturbation> prepared =
        error -> Perturbation.of(error, feeder, nominal, accuracy);
    none = prepared.apply(new DataError(ErrorSource.SCATTER, feeder));
    dataErrors = DataErrors.of(feeder, accuracy).stream().map(prepared).toList();
    alternatives = Alternatives.of(feeder, accuracy).stream().map(prepared).toList();
  }

  /** The band of a place that was found, along one of the tree's paths through it. */
  public ResidualBand band(FaultCase fault, int pathIndex, double foundKm) {
    int[] path = nominal.tree.paths[pathIndex];
    PathPoint found = nominal.tree.pointsAt(path, foundKm).get(0);
    double[] km =
        DoubleStream.concat(chordsKm(path), DoubleStream.of(0, foundKm))
            .sorted()
            .distinct()
            .toArray();
    int place = Arrays.binarySearch(km, foundKm);
    double[] right = none.residualsOhm(fault, pathIndex, foundKm, km);
    boolean network = fault.method() == Method.NETWORK;
    double loopMisfit = network ? nominal.network.loopMisfit(found.step(), found.fraction()) : 0;
    List<Perturbation> errors = new ArrayList<>(dataErrors);
    errors.addAll(network ? turbineErrors(path, found) : List.of(farEndError()));
    ResidualBand band =
        new ResidualBand(km, place, network ? settled(right, path, km, place) : right, loopMisfit);
    for (Perturbation error : errors) {
      band.addSpread(error.source(), right, error.residualsOhm(fault, pathIndex, foundKm, km));
    }
    List<Perturbation> others = new ArrayList<>(alternatives);
    if (nominal.tree.returnPaths != null) {
      others.add(
          none.assuming(ErrorSource.SCREENS_AT_FAULT, Assumptions.NOMINAL.withSeparateScreens()));
    }
    for (Perturbation other : others) {
      band.addAlternative(other.source(), right, other.residualsOhm(fault, pathIndex, foundKm, km));
    }
    return band;
  }

  /** Where each straight piece of the residual ends. */
  private DoubleStream chordsKm(int[] path) {
    FeederTree tree = nominal.tree;
    return Arrays.stream(path)
        .boxed()
        .flatMapToDouble(
            n -> {
              int chords = tree.feeder.section(n).conductor().isCable() ? CHORDS_OF_CABLE : 1;
              return IntStream.rangeClosed(1, chords)
                  .mapToDouble(k -> tree.distanceKm(n, (double) k / chords));
            });
  }

  /** The residuals if the fault really moved to each point; a long path is only sampled. */
  private double[] settled(double[] held, int[] path, double[] km, int place) {
    List<PathPoint> points = nominal.tree.pointsAt(path, km);
    double[] ohms = held.clone();
    int stride = 1 + held.length / MOST_SETTLED_POINTS;
    int last = 0;
    for (int k = 0; k < held.length; k++) {
      if (k % stride == 0 || k == place || k == held.length - 1) {
        ohms[k] =
            k == place
                ? held[k]
                : nominal.settled.residualOhm(points.get(k).step(), points.get(k).fraction());
        for (int between = last + 1; between < k; between++) {
          double share = (km[between] - km[last]) / (km[k] - km[last]);
          ohms[between] += (1 - share) * (ohms[last] - held[last]) + share * (ohms[k] - held[k]);
        }
        last = k;
      }
    }
    return ohms;
  }

  private Perturbation farEndError() {
    boolean plain = nominal.tree.plainLine();
    double boundRad = plain ? FAR_END_BOUND_RAD : STAND_IN_BOUND_RAD;
    return none.assuming(
        plain ? ErrorSource.FAR_END : ErrorSource.TURBINE_CONTROLS,
        Assumptions.NOMINAL.withFarEndRad(boundRad * DataErrors.SIGMA_OF_BOUND));
  }

  /** Needs the nominal equation held at the place. */
  private List<Perturbation> turbineErrors(int[] path, PathPoint found) {
    double pllBoundRad =
        PLL_BOUND_RAD + PLL_BOUND_OF_PHASE_JUMP * Math.abs(nominal.network.phaseJumpRad());
    Assumptions usual = Assumptions.NOMINAL;
    return List.of(
        none.assuming(
            ErrorSource.TURBINE_SPREAD, usual.withExtraPowerPu(unequalOutputsPu(path, found))),
        none.assuming(
            ErrorSource.TURBINE_CONTROLS,
            usual.withPllErrorRad(pllBoundRad * DataErrors.SIGMA_OF_BOUND)),
        none.assuming(ErrorSource.TURBINE_CONTROLS, usual.withNegativeShare(NEGATIVE_SHARE_SIGMA)));
  }

  /**
   * A turbine's output matters by the length of path that it shares with the fault. One pattern in
   * that proportion has the same effect as all turbines varying independently.
   */
  private List<Double> unequalOutputsPu(int[] path, PathPoint found) {
    FeederTree tree = nominal.tree;
    double[] sharedKm = new double[tree.nodes];
    for (int step = 0; step <= found.step(); step++) {
      sharedKm[path[step]] =
          tree.distanceKm(path[step], step == found.step() ? found.fraction() : 1);
    }
    for (int n = 1; n < tree.nodes; n++) {
      sharedKm[n] = Math.max(sharedKm[n], sharedKm[tree.parent[n]]);
    }
    double[] turbineKm =
        tree.feeder.turbines().stream()
            .mapToDouble(t -> sharedKm[tree.feeder.node(t.at())])
            .toArray();
    double meanKm = Arrays.stream(turbineKm).average().orElse(0);
    double normKm = Math.sqrt(Arrays.stream(turbineKm).map(km -> Math.pow(km - meanKm, 2)).sum());
    double sigmaPu = Math.hypot(WIND_SIGMA_PU, STOPPED_SIGMA_OF_POWER * nominal.network.powerPu());
    // Where all turbines share the same length, rounding must not be blown up into a pattern.
    double millimetreKm = 1e-6;
    return Arrays.stream(turbineKm)
        .mapToObj(km -> sigmaPu * (km - meanKm) / (normKm + millimetreKm))
        .toList();
  }
}
