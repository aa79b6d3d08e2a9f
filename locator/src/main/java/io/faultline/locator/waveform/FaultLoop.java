package io.faultline.locator.waveform;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Phasor;
import io.faultline.dsp.Symmetrical;
import io.faultline.dsp.estimate.SampleHistory;
import io.faultline.locator.cable.ReturnPaths;
import io.faultline.locator.path.FeederTree;
import java.util.List;

/**
 * The loop of one type of fault on one feeder, in the time domain: from the samples at the head to
 * the voltage and current of a fault at any place.
 *
 * <p>From one phase to ground, the fault's current is the zero-sequence current that the feeder
 * does not draw, and what else the head carries belongs to the turbines. Between phases nothing
 * measures the turbines, so they are taken to go on as before.
 */
final class FaultLoop {
  /** The first round has the bus's voltage everywhere, and the second all but the last digit. */
  private static final int ROUNDS = 2;

  /** The step of a difference, as a share of a section. */
  private static final double NUDGE = 1e-3;

  private final FeederTree tree;
  private final int phase;
  private final boolean toGround;
  private final boolean twoLegs;

  FaultLoop(FeederTree tree, FaultType type) {
    this.tree = tree;
    phase = type.referencePhase();
    toGround = type.family() == FaultType.Family.SLG;
    twoLegs = !toGround && type.family() != FaultType.Family.LL;
  }

  /** One mode's change in current, less what a healthy feeder at the bus's voltage would draw. */
  static double[] unexplainedAmps(FeederTree tree, SmoothedSamples samples, Mode mode, int phase) {
    double[] weights = mode.weights(phase);
    ModeSweep sweep = new ModeSweep(tree, samples, mode, samples.change(SampleHistory.VA, weights));
    return Series.add(samples.change(0, weights), -1, sweep.shuntAmps());
  }

  /** A fraction of the way along the section that ends at {@code node}. */
  FaultWaves at(SmoothedSamples samples, int node, double fraction) {
    double km = tree.feeder.section(node).lengthKm();
    double[] volts = new double[samples.length()];
    double[] voltsPerKm = new double[samples.length()];
    double[] amps =
        toGround ? volts : Series.times(0.5, unexplainedAmps(tree, samples, Mode.BETA, phase));
    for (Mode mode : toGround ? List.of(Mode.ZERO, Mode.ALPHA) : List.of(Mode.BETA)) {
      double[] weights = mode.weights(phase);
      ModeSweep sweep = new ModeSweep(tree, samples, mode, samples.sum(SampleHistory.VA, weights));
      double[] modeAmps = Series.times(toGround ? weights[phase] : 2, amps);
      for (int round = 0; round < ROUNDS; round++) {
        double[] leftAmps = Series.add(samples.sum(0, weights), -1, sweep.shuntAmps());
        if (mode == Mode.ZERO) {
          modeAmps = leftAmps;
          amps = Series.times(3, leftAmps);
        } else {
          sweep.passOn(Series.add(leftAmps, -1, modeAmps), node);
        }
        sweep.dropVolts(modeAmps, node, fraction);
      }
      double[] drop = sweep.dropTowards(modeAmps, node, fraction);
      Series.add(Series.add(volts, 1, sweep.voltsBefore(node)), -fraction, drop);
      Series.add(voltsPerKm, 1 / km, drop);
    }
    double[] ampsPerRad = samples.turned(amps);
    Phasor extra = screenOhms(node, fraction);
    Series.add(Series.add(volts, -extra.re, amps), -extra.im, ampsPerRad);
    Phasor extraPerKm = screenOhmsPerKm(node, fraction);
    Series.add(Series.add(voltsPerKm, extraPerKm.re, amps), extraPerKm.im, ampsPerRad);
    return new FaultWaves(
        volts, amps, voltsPerKm, Series.times(reactanceOhm(node, fraction), ampsPerRad), legAmps(samples, amps));
  }

  /** Where ground or the third phase takes part, the loop's two phases pass zero at other times. */
  private List<double[]> legAmps(SmoothedSamples samples, double[] loopAmps) {
    if (!twoLegs) {
      return List.of(loopAmps);
    }
    double[] shared =
        Series.mix(1, unexplainedAmps(tree, samples, Mode.ZERO, phase), -0.5, unexplainedAmps(tree, samples, Mode.ALPHA, phase));
    return List.of(Series.mix(1, loopAmps, 1, shared), Series.mix(1, loopAmps, -1, shared));
  }

  /** The loop's reactance from the bus to a place. */
  double reactanceOhm(int node, double fraction) {
    double ohms = screenOhms(node, fraction).im + fraction * sectionOhm(node);
    for (int n = tree.parent[node]; n != 0; n = tree.parent[n]) {
      ohms += sectionOhm(n);
    }
    return ohms;
  }

  /** How fast that grows there. */
  double reactanceOhmKm(int node, double fraction) {
    return sectionOhm(node) / tree.feeder.section(node).lengthKm()
        + screenOhmsPerKm(node, fraction).im;
  }

  private double sectionOhm(int node) {
    double twoPhases = 2 * tree.xOhm[Symmetrical.POSITIVE][node];
    return toGround ? (twoPhases + tree.xOhm[Symmetrical.ZERO][node]) / 3 : twoPhases;
  }

  private Phasor screenOhmsPerKm(int node, double fraction) {
    double from = Math.min(fraction, 1 - NUDGE);
    return screenOhms(node, from + NUDGE)
        .sub(screenOhms(node, from))
        .mul(1 / (NUDGE * tree.feeder.section(node).lengthKm()));
  }

  /** What the screens' own paths add to the loop that the sequence values give. */
  private Phasor screenOhms(int node, double fraction) {
    ReturnPaths paths = tree.returnPaths;
    return toGround && paths != null ? paths.groundLoopOhm(phase, node, fraction) : new Phasor();
  }
}
