package io.faultline.locator.network;

import static io.faultline.dsp.Symmetrical.NEGATIVE;
import static io.faultline.dsp.Symmetrical.POSITIVE;
import static io.faultline.dsp.Symmetrical.ZERO;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.FaultType.Family;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.dsp.Symmetrical;
import io.faultline.locator.cable.FaultPathDrop;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.path.Assumptions;
import io.faultline.locator.path.DipBehaviour;
import io.faultline.locator.path.FaultEquation;
import io.faultline.locator.path.FeederTree;
import io.faultline.locator.path.Loop;
import io.faultline.locator.path.PathRoot;
import io.faultline.locator.path.PathSearch;
import org.jspecify.annotations.Nullable;

/**
 * The network method: a fault is resistive, so Im(V_F / I_F) = 0 in its loop.
 *
 * <p>With the feeder's own currents held, one walk gives V_F for every place on a path. So the
 * place and the currents are improved in turn, and a sweep is needed for each round, not for each
 * trial place.
 */
public final class NetworkEquation implements FaultEquation {
  /** Each round gains about a digit, so an equation that takes this many is not converging. */
  static final int MOST_ROUNDS = 12;

  /** Enough for the difference that a small error makes, from a cold start. */
  private static final int HOLDING_ROUNDS = 4;

  /** A metre in 10 km. The search after the last round gains another digit. */
  private static final double TOLERANCE_OF_PATH = 1e-4;

  /** How well the positive sequence of turbines that keep control is known, of their rating. */
  private static final double POSITIVE_ERROR_PU = 0.15;

  private final double positiveErrorAmps;
  private final NetworkSweep sweep;
  private final FeederCurrents currents;
  private final FeederTree tree;
  private final LoopWeights weights;
  private final @Nullable FaultPathDrop pathDrop;

  /** By step and sequence: the voltage at the step's start, with the fault beyond it. */
  private final Phasor[][] pathVolts;

  private final Phasor[] faultVolts = Phasor.array(3);

  private final Phasor shift = new Phasor();
  private final Phasor amps = new Phasor();
  private final Phasor ohms = new Phasor();
  private final Phasor work = new Phasor();
  private int[] path;
  private FaultType type = FaultType.AG;
  private Loop loop = Loop.GROUND;
  private double sumShare;
  private double negativeShare;
  private double mismatchAmps;
  private boolean separateScreens;
  private boolean onlyCharging;
  private double preFaultAngleRad;

  public NetworkEquation(FeederTree tree, Accuracy accuracy) {
    this.tree = tree;
    positiveErrorAmps = POSITIVE_ERROR_PU * tree.feeder.ratedAmps();
    sweep = new NetworkSweep(tree);
    currents = new FeederCurrents(tree);
    weights = new LoopWeights(accuracy);
    pathDrop = tree.returnPaths == null ? null : new FaultPathDrop(tree.returnPaths);
    pathVolts = new Phasor[tree.nodes][];
    for (int step = 0; step < tree.nodes; step++) {
      pathVolts[step] = Phasor.array(3);
    }
    path = tree.paths[0];
  }

  /** Finds the turbines' loading from the state before the fault. */
  public void freeze(Measurement preFault, Assumptions assumed) {
    sweep.fitLoading(preFault, assumed, currents);
    onlyCharging = sweep.onlyCharging();
    preFaultAngleRad = sweep.turbineAngleRad();
  }

  /** Whether a cable drew only its own charging current before the fault. */
  public boolean wasOnlyCharging() {
    return onlyCharging;
  }

  /** The turbines' common output before the fault. */
  public double powerPu() {
    return sweep.fleet.powerPu();
  }

  void unexplainedAmps(Measurement measured, Phasor[] phaseAmps) {
    sweep.start(measured, 0, Assumptions.NOMINAL, DipBehaviour.SUPPORT, currents);
    sweep.improveRoughly(currents);
    sweep.improveRoughly(currents);
    Symmetrical.toPhases(currents.faultAmps, phaseAmps);
  }

  public void prepare(FaultType type, Measurement fault, Assumptions assumed) {
    this.type = type;
    loop = Loop.of(type);
    sumShare = 0;
    negativeShare = assumed.negativeShare();
    separateScreens = assumed.separateScreens();
    weights.measure(fault, type.referencePhase());
    // A healthy phase measures what a crowbar does, which is better than guessing at it.
    boolean measured = type != FaultType.ABC && assumed.behaviour() == DipBehaviour.USUAL;
    sweep.start(
        fault,
        type.referencePhase(),
        assumed,
        measured ? DipBehaviour.SUPPORT : assumed.behaviour(),
        currents);
    sweep.improveRoughly(currents);
    measureFleet();
  }

  @Override
  public boolean solve(int steps, PathRoot root) {
    double toleranceOhm = toleranceOhm();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      PathSearch.search(this, steps, root);
      settle(root.step(), root.fraction());
      double changeOhm = residualOhm(root.step(), root.fraction()) - root.residualOhm();
      if (Math.abs(changeOhm) < toleranceOhm) {
        PathSearch.search(this, steps, root);
        return true;
      }
    }
    return false;
  }

  @Override
  public void holdFaultAt(int step, double fraction) {
    for (int round = 0; round < HOLDING_ROUNDS; round++) {
      settle(step, fraction);
    }
  }

  /** How far the fault, at the place where it is held, has turned the turbines' voltage. */
  public double phaseJumpRad() {
    // The fault's sequences are seen from its reference phase, which lags A.
    double beforeRad = preFaultAngleRad - type.referencePhase() * 2 * Math.PI / 3;
    return Math.IEEEremainder(sweep.turbineAngleRad() - beforeRad, 2 * Math.PI);
  }

  double toleranceOhm() {
    return TOLERANCE_OF_PATH * tree.pathOhm(path);
  }

  /** One round of the feeder's currents, with the fault here. */
  void settle(int step, double fraction) {
    sweep.placeFault(path[step], fraction);
    sweep.improve(currents);
    measureFleet();
    select(path);
    if (type.family() == Family.DLG) {
      weighLoops(step, fraction);
    }
  }

  /** No fault current flows in a healthy phase, so whatever seems to belongs to the turbines. */
  private void measureFleet() {
    Phasor[] fault = currents.faultAmps;
    mismatchAmps = 0;
    if (sweep.fleet.isEmpty() || type == FaultType.ABC) {
      return;
    }
    if (type.family() == Family.SLG) {
      for (int s = POSITIVE; s <= NEGATIVE; s++) {
        currents.shiftToFleet(s, shift.set(fault[s]).sub(fault[ZERO]));
        mismatchAmps += shift.abs();
      }
    } else {
      mismatchAmps = Loop.GROUND.of(fault, amps).abs();
      // Each sequence takes its share of the variance. A mismatch beyond both of their errors means
      // that control was lost, which changes only the positive sequence.
      double negative = currents.negativeErrorAmps.norm();
      double share =
          negativeShare
              + negative / Math.max(negative + positiveErrorAmps * positiveErrorAmps, amps.norm());
      currents.shiftToFleet(POSITIVE, shift.set(amps).mul(1 - share));
      currents.shiftToFleet(NEGATIVE, shift.set(amps).mul(share));
    }
  }

  /** How far the healthy phases are from what the turbines' models give; 0 where there are none. */
  public double fleetMismatchAmps() {
    return mismatchAmps;
  }

  /** Whether the healthy phases cannot tell this assumption from one with another mismatch. */
  public boolean fitsTheFleetAsWellAs(double otherMismatchAmps) {
    return mismatchAmps <= otherMismatchAmps + positiveErrorAmps;
  }

  private void weighLoops(int step, double fraction) {
    double fleetAmps = currents.fleetAmps[POSITIVE].abs() + currents.fleetAmps[NEGATIVE].abs();
    weights.setPhaseLoop(
        Loop.PHASE.of(currents.faultAmps, amps).abs(),
        loopOhms(Loop.PHASE, step, fraction).abs(),
        lineOhm(Loop.PHASE, step, fraction),
        slopeOhm(Loop.PHASE),
        fleetAmps);
    weights.setSumLoop(
        Loop.SUM.of(currents.faultAmps, amps).abs(),
        loopOhms(Loop.SUM, step, fraction).abs(),
        lineOhm(Loop.SUM, step, fraction),
        slopeOhm(Loop.SUM));
    sumShare = weights.sumShare();
  }

  private double lineOhm(Loop of, int step, double fraction) {
    shift.set(loopOhms(of, 0, 0));
    return shift.distance(loopOhms(of, step, fraction));
  }

  private double slopeOhm(Loop of) {
    double atBus = loopOhms(of, 0, 0).im;
    return atBus - loopOhms(of, path.length - 1, 1).im;
  }

  @Override
  public void select(int[] path) {
    this.path = path;
    sweep.walk(path, currents, pathVolts);
    if (pathDrop != null) {
      pathDrop.carry(
          type, separateScreens, currents.faultAmps, currents.faultAmps, sweep.bus.excessAmps);
    }
  }

  @Override
  public double bulgeOhm(int step) {
    return tree.returnPaths == null ? 0 : tree.returnPaths.bulgeOhm(path[step]);
  }

  @Override
  public double residualOhm(int step, double fraction) {
    double residual = loopOhms(loop, step, fraction).im;
    return sumShare == 0
        ? residual
        : (1 - sumShare) * residual + sumShare * loopOhms(Loop.SUM, step, fraction).im;
  }

  /** To ground for one phase, else between two phases, plus the ground path where there is one. */
  @Override
  public double resistanceOhm(int step, double fraction) {
    double legOhm = loopOhms(loop, step, fraction).re;
    return switch (type.family()) {
      case SLG -> legOhm;
      case LL, THREE_PHASE -> 2 * legOhm;
      case DLG -> 2 * legOhm + (loopOhms(Loop.SUM, step, fraction).re - legOhm) / 2;
    };
  }

  @Override
  public double apparentOhm() {
    double apparent = loopOhms(loop, 0, 0).abs();
    return sumShare == 0
        ? apparent
        : (1 - sumShare) * apparent + sumShare * loopOhms(Loop.SUM, 0, 0).abs();
  }

  /** Chi-squared of the disagreement between two loops; 0 for a fault that has only one. */
  public double loopMisfit(int step, double fraction) {
    if (type.family() != Family.DLG) {
      return 0;
    }
    double phaseOhm = loopOhms(Loop.PHASE, step, fraction).im;
    return weights.misfit(phaseOhm, loopOhms(Loop.SUM, step, fraction).im);
  }

  /** V_F / I_F. */
  private Phasor loopOhms(Loop of, int step, double fraction) {
    int n = path[step];
    for (int s = 0; s < 3; s++) {
      // The section's own charging current bends the voltage between its ends.
      double siemens = tree.halfSiemens[s][n] * fraction * (1 - fraction);
      work.set(pathVolts[step][s]).mul(tree.chargingOhm[s][n]);
      faultVolts[s]
          .set(pathVolts[step][s])
          .mul(1 - fraction)
          .add(fraction, pathVolts[step + 1][s])
          .add(0, -siemens, work);
    }
    of.of(faultVolts, ohms);
    if (pathDrop != null) {
      ohms.sub(of.of(pathDrop.volts(n, fraction), work));
    }
    return ohms.div(of.of(currents.faultAmps, work));
  }
}
