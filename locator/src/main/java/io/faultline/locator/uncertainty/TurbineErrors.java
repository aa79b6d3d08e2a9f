package io.faultline.locator.uncertainty;

import io.faultline.locator.ErrorSource;
import io.faultline.locator.network.FeederEquations;
import io.faultline.locator.path.Assumptions;
import io.faultline.locator.path.DipBehaviour;
import io.faultline.locator.path.FeederTree;
import io.faultline.locator.path.PathPoint;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;

/** What the network method has to assume about the turbines in one fault. */
final class TurbineErrors {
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

  private final FeederEquations nominal;
  private final Perturbation none;

  /** {@code none} is the problem as it stands, on the equations {@code nominal}. */
  TurbineErrors(FeederEquations nominal, Perturbation none) {
    this.nominal = nominal;
    this.none = none;
  }

  List<Perturbation> behaviours() {
    return EnumSet.complementOf(EnumSet.of(DipBehaviour.USUAL)).stream()
        .map(way -> none.assuming(ErrorSource.TURBINE_CONTROLS, Assumptions.behaving(way)))
        .toList();
  }

  /** Needs the nominal equation held at the place. */
  List<Perturbation> errors(int[] path, PathPoint found) {
    double pllBoundRad =
        PLL_BOUND_RAD + PLL_BOUND_OF_PHASE_JUMP * Math.abs(nominal.network.phaseJumpRad());

    return List.of(
        none.assuming(
            ErrorSource.TURBINE_SPREAD,
            Assumptions.withExtraPowerPu(unequalOutputsPu(path, found))),
        none.assuming(
            ErrorSource.TURBINE_CONTROLS,
            Assumptions.withPllErrorRad(pllBoundRad * DataErrors.SIGMA_OF_BOUND)),
        none.assuming(
            ErrorSource.TURBINE_CONTROLS, Assumptions.withNegativeShare(NEGATIVE_SHARE_SIGMA)));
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
