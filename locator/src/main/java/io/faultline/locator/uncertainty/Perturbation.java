package io.faultline.locator.uncertainty;

import io.faultline.dsp.Measurement;
import io.faultline.locator.ErrorSource;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.network.FeederEquations;
import io.faultline.locator.path.Assumptions;
import io.faultline.locator.path.FaultEquation;
import io.faultline.locator.path.PathPoint;

/** The problem with one of its inputs or one of its assumptions changed. */
record Perturbation(DataError error, FeederEquations equations, Assumptions assumed) {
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
        .mapToDouble(p -> equation.residualOhm(p.step(), p.fraction()))
        .toArray();
  }
}
