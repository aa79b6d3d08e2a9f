package io.faultline.locator;

import static io.faultline.dsp.Symmetrical.NEGATIVE;
import static io.faultline.dsp.Symmetrical.POSITIVE;
import static io.faultline.dsp.Symmetrical.ZERO;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.FaultType.Family;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.locator.model.Accuracy;

/**
 * The network method: a fault is resistive, so Im(V_F / I_F) = 0 in its loop.
 *
 * <p>With the feeder's own currents held, one walk gives V_F for every place on a path. So the
 * place and the currents are improved in turn, and a sweep is needed for each round, not for each
 * trial place.
 */
final class NetworkEquation implements FaultEquation {
  private static final int MOST_ROUNDS = 12;

  private static final double TOLERANCE_OF_PATH = 1e-5;

  final Network network;
  private final Tree tree;
  private final LoopWeights weights;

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

  /**
   * One healthy phase gives only the sum of the errors in two sequences. It is laid on the positive
   * one, whose angle hangs on the PLLs; the interval tries this share on the negative one.
   */
  double negativeShare;

  NetworkEquation(Tree tree, Accuracy accuracy) {
    this.tree = tree;
    network = new Network(tree);
    weights = new LoopWeights(accuracy);
    pathVolts = new Phasor[tree.nodes][];
    for (int step = 0; step < tree.nodes; step++) {
      pathVolts[step] = Phasor.array(3);
    }
    path = tree.paths[0];
  }

  void prepare(FaultType type, Measurement fault) {
    this.type = type;
    loop = Loop.of(type);
    sumShare = 0;
    weights.measure(fault, type.referencePhase());
    network.start(fault, type.referencePhase());
    network.sweep();
    measureFleet();
  }

  @Override
  public boolean solve(PathSearch search, int steps) {
    double toleranceOhm = toleranceOhm();

    for (int round = 0; round < MOST_ROUNDS; round++) {
      search.search(this, steps);
      settle(search.step, search.fraction);
      double changeOhm = residualOhm(search.step, search.fraction) - search.residualOhm;
      if (Math.abs(changeOhm) < toleranceOhm) {
        search.search(this, steps);
        return true;
      }
    }
    return false;
  }

  double toleranceOhm() {
    return TOLERANCE_OF_PATH * tree.pathOhm(path);
  }

  /** One round of the feeder's currents, with the fault here. */
  void settle(int step, double fraction) {
    network.placeFault(path[step], fraction);
    network.sweep();
    measureFleet();
    select(path);
    if (type.family() == Family.DLG) {
      weighLoops(step, fraction);
    }
  }

  /** No fault current flows in a healthy phase, so whatever seems to belongs to the turbines. */
  private void measureFleet() {
    Phasor[] fault = network.faultAmps;
    if (network.converters.length == 0 || type == FaultType.ABC) {
      return;
    }
    if (type.family() == Family.SLG) {
      network.shiftToFleet(POSITIVE, shift.set(fault[POSITIVE]).sub(fault[ZERO]));
      network.shiftToFleet(NEGATIVE, shift.set(fault[NEGATIVE]).sub(fault[ZERO]));
    } else {
      Loop.GROUND.of(fault, amps);

      network.shiftToFleet(POSITIVE, shift.set(amps).mul(1 - negativeShare));
      network.shiftToFleet(NEGATIVE, shift.set(amps).mul(negativeShare));
    }
  }

  private void weighLoops(int step, double fraction) {
    double fleetAmps = network.fleetAmps[POSITIVE].abs() + network.fleetAmps[NEGATIVE].abs();
    weights.setPhaseLoop(
        Loop.PHASE.of(network.faultAmps, amps).abs(),
        loopOhms(Loop.PHASE, step, fraction).abs(),
        lineOhm(Loop.PHASE, step, fraction),
        slopeOhm(Loop.PHASE),
        fleetAmps);
    weights.setSumLoop(
        Loop.SUM.of(network.faultAmps, amps).abs(),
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
    for (int s = 0; s < 3; s++) {
      pathVolts[0][s].set(network.head.volts[s]);
      for (int step = 0; step < path.length; step++) {
        int n = path[step];
        pathVolts[step + 1][s]
            .set(pathVolts[step][s])
            .add(-tree.rOhm[s][n], -tree.xOhm[s][n], network.drawnAmps[s][n])
            .sub(network.faultDropVolts(s, n, work));
      }
    }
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
  double loopMisfit(int step, double fraction) {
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
      work.set(pathVolts[step][s]).mul(tree.rOhm[s][n], tree.xOhm[s][n]);
      faultVolts[s]
          .set(pathVolts[step][s])
          .mul(1 - fraction)
          .add(fraction, pathVolts[step + 1][s])
          .add(0, -siemens, work);
    }
    return of.of(faultVolts, ohms).div(of.of(network.faultAmps, work));
  }
}
