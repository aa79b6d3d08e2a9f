package io.faultline.locator.uncertainty;

import io.faultline.dsp.Symmetrical;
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

  /** How far the fault current can lead or lag the current that stands in for it. */
  private static final double STAND_IN_BOUND_RAD = Math.toRadians(6);

  /** A cable's loop is curved between its bonds. This many chords follow it to a few metres. */
  private static final int CHORDS_OF_CABLE = 8;

  /** Above this voltage, VTs are mostly capacitive dividers with a tuned transformer. */
  private static final double LEAST_CVT_KV = 100;

  /** Of a collapse in voltage, a good one still shows 10 % after 20 ms, and 2 % after 40 ms. */
  private static final double CVT_BOUND_OF_COLLAPSE = 0.05;

  /** A line that carried no more than this, which is a CT's noise, has nothing at its far end. */
  private static final double IDLE_OF_FAULT_CURRENT = 1e-3;

  private final FeederEquations nominal;
  private final Perturbation none;
  private final List<Perturbation> dataErrors;
  private final List<Perturbation> alternatives = new ArrayList<>();

  private final TurbineErrors turbines;

  /** {@code nominal} holds the equations of {@code feeder}. */
  public ErrorPropagation(Feeder feeder, FeederEquations nominal, Accuracy accuracy) {
    this.nominal = nominal;
    Function<DataError, Perturbation> prepared =
        error -> Perturbation.of(error, feeder, nominal, accuracy);
    none = prepared.apply(new DataError(ErrorSource.SCATTER, feeder));
    dataErrors = DataErrors.of(feeder, accuracy).stream().map(prepared).toList();
    Alternatives.of(feeder, accuracy).stream().map(prepared).forEach(alternatives::add);
    if (nominal.tree.returnPaths != null) {
      alternatives.add(
          none.assuming(ErrorSource.SCREENS_AT_FAULT, Assumptions.withSeparateScreens()));
    }

    turbines = new TurbineErrors(nominal, none);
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
    Function<Perturbation, double[]> residuals =
        error -> error.residualsOhm(fault, pathIndex, foundKm, km);
    double[] right = residuals.apply(none);
    boolean openEnded =
        Symmetrical.largest(fault.before().amps)
            < IDLE_OF_FAULT_CURRENT * Symmetrical.largest(fault.during().amps);
    ResidualBand band;
    if (fault.method() == Method.NETWORK) {
      // These read the nominal equation where it is held, so they come before it is moved.
      double loopMisfit = nominal.network.loopMisfit(found.step(), found.fraction());
      double mismatchAmps = nominal.network.fleetMismatchAmps();
      List<Perturbation> errors = turbines.errors(path, found);
      band = new ResidualBand(km, place, right, settled(right, path, km, place), loopMisfit);
      errors.forEach(error -> band.addSpread(error.source(), residuals.apply(error)));
      for (Perturbation behaviour : turbines.behaviours()) {
        double[] other = residuals.apply(behaviour);
        if (nominal.network.fitsTheFleetAsWellAs(mismatchAmps)) {
          band.addBehaviour(other);
        }
      }
    } else {
      band = new ResidualBand(km, place, right, right, 0);
      Perturbation farEnd = farEndError(openEnded);
      band.addSpread(farEnd.source(), residuals.apply(farEnd));
    }
    dataErrors.stream()
        .filter(error -> !(openEnded && error.source() == ErrorSource.PARALLEL_LINE))
        .forEach(error -> band.addSpread(error.source(), residuals.apply(error)));
    alternatives.forEach(other -> band.addAlternative(other.source(), residuals.apply(other)));
    if (fault.mayBeArc()) {
      band.addAlternative(
          ErrorSource.UNSEEN_ARC, none.residualsOfArcOhm(fault, pathIndex, foundKm, km));
    }
    for (FaultCase ringing : withRingingVts(fault)) {
      band.addSpread(ErrorSource.VT_TRANSIENT, none.residualsOhm(ringing, pathIndex, foundKm, km));
    }
    return band;
  }

  private List<FaultCase> withRingingVts(FaultCase fault) {
    double sigma = CVT_BOUND_OF_COLLAPSE * DataErrors.SIGMA_OF_BOUND;
    return nominal.tree.feeder.voltageKv() < LEAST_CVT_KV
        ? List.of()
        : List.of(fault.withRingingVts(sigma, 0), fault.withRingingVts(0, sigma));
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

  private Perturbation farEndError(boolean openEnded) {
    boolean plain = nominal.tree.plainLine();
    double boundRad = plain && !openEnded ? Margins.FAR_END_BOUND_RAD : STAND_IN_BOUND_RAD;
    return none.assuming(
        plain ? ErrorSource.FAR_END : ErrorSource.TURBINE_CONTROLS,
        Assumptions.withFarEndRad(boundRad * DataErrors.SIGMA_OF_BOUND));
  }
}
