package io.faultline.locator.uncertainty;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.Symmetrical;
import io.faultline.locator.ErrorSource;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.network.FeederEquations;
import io.faultline.locator.path.Assumptions;
import io.faultline.locator.path.FaultEquation;
import io.faultline.locator.path.PathPoint;
import java.util.function.ToDoubleBiFunction;

/** The problem with one of its inputs or one of its assumptions changed. */
record Perturbation(DataError error, FeederEquations equations, Assumptions assumed) {
  /** An arc in a joint holds under a kilovolt, and one across an insulator about this. */
  private static final double UNSEEN_ARC_VOLTS = 2000;

  /**
   * An arc whose conductance trails by 0.4 ms looks this inductive, mostly at the current's zeros.
   */
  private static final double ARC_X_OVER_R = 0.3;

  /** Shares the nominal equations where the feeder is the same. */
  static Perturbation of(
      DataError error, Feeder feeder, FeederEquations nominal, Accuracy accuracy) {
    FeederEquations equations =
        error.feeder().equals(feeder) ? nominal : new FeederEquations(error.feeder(), accuracy);
    return new Perturbation(error, equations, Assumptions.NOMINAL);
  }

  ErrorSource source() {
    return error.source();
  }

  Perturbation assuming(ErrorSource source, Assumptions assumed) {
    return new Perturbation(
        new DataError(source, error.feeder(), error.channels()), equations, assumed);
  }

  /** The residuals at some rising distances along a path, with the fault held at one place. */
  double[] residualsOhm(FaultCase fault, int path, double faultKm, double[] km) {
    return along(
        fault, path, faultKm, km, (equation, p) -> equation.residualOhm(p.step(), p.fraction()));
  }

  /** The same if as much of the fault's resistance as can be were an arc's. */
  double[] residualsOfArcOhm(FaultCase fault, int path, double faultKm, double[] km) {
    double legs = fault.type().family() == FaultType.Family.SLG ? 1 : 2;
    double mostOhm = UNSEEN_ARC_VOLTS / Symmetrical.largest(fault.during().amps);
    return along(
        fault,
        path,
        faultKm,
        km,
        (equation, p) -> {
          double legOhm = Math.max(0, equation.resistanceOhm(p.step(), p.fraction()) / legs);
          return equation.residualOhm(p.step(), p.fraction())
              - ARC_X_OVER_R * Math.min(legOhm, mostOhm);
        });
  }

  private double[] along(
      FaultCase fault,
      int path,
      double faultKm,
      double[] km,
      ToDoubleBiFunction<FaultEquation, PathPoint> ohms) {
    equations.freeze(error.channels().apply(fault.before(), new Measurement()), assumed);
    FaultEquation equation =
        equations.prepare(
            fault.method(),
            fault.type(),
            error.channels().apply(fault.during(), new Measurement()));
    int[] nodes = equations.tree.paths[path];
    equation.select(nodes);
    PathPoint held = equations.tree.pointsAt(nodes, faultKm).get(0);
    equation.holdFaultAt(held.step(), held.fraction());
    return equations.tree.pointsAt(nodes, km).stream()
        .mapToDouble(p -> ohms.applyAsDouble(equation, p))
        .toArray();
  }
}
