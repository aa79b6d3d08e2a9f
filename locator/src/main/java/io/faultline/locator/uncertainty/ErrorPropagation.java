package io.faultline.locator.uncertainty;

import io.faultline.locator.ErrorSource;
import io.faultline.locator.Method;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.network.FeederEquations;
import io.faultline.locator.path.Assumptions;
import io.faultline.locator.path.FaultEquation;
import io.faultline.locator.path.FeederTree;
import io.faultline.locator.path.PathPoint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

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

  /** How far the sources at a line's two ends usually differ in their impedance's angle. */
  private static final double FAR_END_BOUND_RAD = Math.toRadians(6);

  private final FeederEquations nominal;
  private final Perturbation none;
  private final List<Perturbation> dataErrors;

  public ErrorPropagation(FeederEquations nominal, Accuracy accuracy) {
    this.nominal = nominal;
    none = Perturbation.of(ErrorSource.SCATTER, nominal);
    dataErrors = DataErrors.of(nominal, accuracy);
  }

  /** The band of the place {@code found}, along a path through it. */
  public ResidualBand band(FaultCase fault, int[] path, PathPoint found) {
    List<PathPoint> points = new ArrayList<>(List.of(new PathPoint(0, 0)));
    for (int step = 0; step < path.length; step++) {
      if (step == found.step()) {
        points.add(found);
      }
      points.add(new PathPoint(step, 1));
    }
    int place = found.step() + 1;
    double[] km =
        points.stream()
            .mapToDouble(p -> nominal.tree.distanceKm(path[p.step()], p.fraction()))
            .toArray();
    double[] right = residuals(held(none, fault, path, found), points);
    boolean network = fault.method() == Method.NETWORK;
    double loopMisfit = network ? nominal.network.loopMisfit(found.step(), found.fraction()) : 0;
    List<Perturbation> errors = new ArrayList<>(dataErrors);
    errors.addAll(network ? turbineErrors(path, found) : List.of(farEndError()));
    ResidualBand band =
        new ResidualBand(km, place, network ? settled(right, points, place) : right, loopMisfit);
    for (Perturbation error : errors) {
      band.add(error.source(), right, residuals(held(error, fault, path, found), points));
    }
    return band;
  }

  private static FaultEquation held(Perturbation error, FaultCase fault, int[] path, PathPoint at) {
    FaultEquation equation = error.equation(fault);
    equation.select(path);
    equation.holdFaultAt(at.step(), at.fraction());
    return equation;
  }

  private static double[] residuals(FaultEquation equation, List<PathPoint> points) {
    return points.stream().mapToDouble(p -> equation.residualOhm(p.step(), p.fraction())).toArray();
  }

  /** The residuals if the fault really moved to each point; a long path is only sampled. */
  private double[] settled(double[] held, List<PathPoint> points, int place) {
    double[] ohms = new double[held.length];
    int stride = 1 + held.length / MOST_SETTLED_POINTS;
    double correctionOhm = 0;
    for (int k = 0; k < held.length; k++) {
      PathPoint point = points.get(k);
      if (k == place) {
        correctionOhm = 0;
      } else if (k % stride == 0) {
        correctionOhm = nominal.settled.residualOhm(point.step(), point.fraction()) - held[k];
      }
      ohms[k] = held[k] + correctionOhm;
    }
    return ohms;
  }

  private Perturbation farEndError() {
    return assuming(
        nominal.tree.plainLine() ? ErrorSource.FAR_END : ErrorSource.TURBINE_CONTROLS,
        Assumptions.NOMINAL.withFarEndRad(FAR_END_BOUND_RAD * DataErrors.SIGMA_OF_BOUND));
  }

  /** Needs the nominal equation held at the place. */
  private List<Perturbation> turbineErrors(int[] path, PathPoint found) {
    double pllBoundRad =
        PLL_BOUND_RAD + PLL_BOUND_OF_PHASE_JUMP * Math.abs(nominal.network.phaseJumpRad());
    Assumptions usual = Assumptions.NOMINAL;
    return List.of(
        assuming(ErrorSource.TURBINE_SPREAD, usual.withExtraPowerPu(unequalOutputsPu(path, found))),
        assuming(
            ErrorSource.TURBINE_CONTROLS,
            usual.withPllErrorRad(pllBoundRad * DataErrors.SIGMA_OF_BOUND)),
        assuming(ErrorSource.TURBINE_CONTROLS, usual.withNegativeShare(NEGATIVE_SHARE_SIGMA)));
  }

  private Perturbation assuming(ErrorSource source, Assumptions assumed) {
    return Perturbation.of(source, nominal).assuming(assumed);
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
