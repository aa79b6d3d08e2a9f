package io.faultline.locator.waveform;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Phasor;
import io.faultline.dsp.estimate.SampleHistory;
import io.faultline.locator.path.FeederTree;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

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
  private static final int SWEEPS = 2;

  /** The step of a difference, as a share of a section. */
  private static final double NUDGE = 1e-3;

  private final FeederTree tree;
  private final @Nullable ReturnDrops returns;
  private final FaultType type;
  private final int phase;
  private final boolean toGround;
  private final boolean twoLegs;
  private final List<Mode> modes;

  FaultLoop(FeederTree tree, @Nullable ReturnDrops returns, FaultType type) {
    this.returns = returns;
    this.type = type;
    this.tree = tree;
    phase = type.referencePhase();
    toGround = type.family() == FaultType.Family.SLG;
    modes = toGround ? List.of(Mode.ZERO, Mode.ALPHA) : List.of(Mode.BETA);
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
    for (Mode mode : modes) {
      double[] weights = mode.weights(phase);
      ModeSweep sweep = new ModeSweep(tree, samples, mode, samples.sum(SampleHistory.VA, weights));
      double[] modeAmps = Series.times(toGround ? weights[phase] : 2, amps);
      for (int round = 0; round < SWEEPS; round++) {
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
    if (returns != null) {
      double step = samples.radPerSample();
      Series.add(volts, -1, returns.ofFault(type, node, fraction).volts(amps, step));
      Phasor addedOhmKm = addedOhmKm(returns, node, fraction);
      Series.add(Series.add(voltsPerKm, addedOhmKm.re, amps), addedOhmKm.im, ampsPerRad);
      for (Mode mode : toGround ? modes : List.<Mode>of()) {
        double siemens = Arrays.stream(tree.shuntSiemens[mode.sequence()]).sum();
        double[] busVolts = samples.sum(SampleHistory.VA, mode.weights(phase));
        double[] chargingAmps = Series.times(siemens, samples.turned(busVolts));
        Series.add(
            volts, -1, returns.ofCharging(mode, phase, node, fraction).volts(chargingAmps, step));
      }
    }
    return new FaultWaves(
        volts,
        amps,
        voltsPerKm,
        Series.times(reactanceOhm(node, fraction), ampsPerRad),
        legAmps(samples, amps));
  }

  /** Where ground or the third phase takes part, the loop's two phases pass zero at other times. */
  private List<double[]> legAmps(SmoothedSamples samples, double[] loopAmps) {
    if (!twoLegs) {
      return List.of(loopAmps);
    }
    double[] shared =
        Series.mix(
            1,
            unexplainedAmps(tree, samples, Mode.ZERO, phase),
            -0.5,
            unexplainedAmps(tree, samples, Mode.ALPHA, phase));
    return List.of(Series.mix(1, loopAmps, 1, shared), Series.mix(1, loopAmps, -1, shared));
  }

  /** The loop's reactance from the bus to a place. */
  double reactanceOhm(int node, double fraction) {
    double addedOhm = returns == null ? 0 : returns.nominalOhms(type, node, fraction).im;
    return ReturnDrops.sequenceOhms(tree, type, node, fraction).im + addedOhm;
  }

  /** How fast that grows there. */
  double reactanceOhmKm(int node, double fraction) {
    double from = Math.min(fraction, 1 - NUDGE);
    return (reactanceOhm(node, from + NUDGE) - reactanceOhm(node, from)) / nudgeKm(node);
  }

  private Phasor addedOhmKm(ReturnDrops drops, int node, double fraction) {
    double from = Math.min(fraction, 1 - NUDGE);
    return drops
        .nominalOhms(type, node, from + NUDGE)
        .sub(drops.nominalOhms(type, node, from))
        .mul(1 / nudgeKm(node));
  }

  private double nudgeKm(int node) {
    return NUDGE * tree.feeder.section(node).lengthKm();
  }
}
