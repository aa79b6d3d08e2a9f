package io.faultline.locator;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.dsp.Symmetrical;
import io.faultline.dsp.Verdict;
import io.faultline.dsp.detect.FaultClassifier;
import io.faultline.dsp.detect.VoltageLevels;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.network.FeederEquations;
import io.faultline.locator.path.Assumptions;
import io.faultline.locator.path.FaultEquation;
import io.faultline.locator.path.FeederTree;
import io.faultline.locator.path.PathRoot;
import io.faultline.locator.uncertainty.Overreach;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * Types and places a fault on one feeder, and never allocates once built. Call {@link #freeze} once
 * for an event, then {@link #locate} for any window of it. Not safe for several threads.
 */
public final class Locator {
  /** A protection CT in a fault is no better than this, whatever the site file claims. */
  private static final double LEAST_CHANNEL_ERROR = 0.004;

  /** From this many times the line's impedance, the place moves the feeder's own currents much. */
  private static final double WEAK_OF_LINE = 3;

  /** A line that carries this share of the pick-up current has a load or a source at its end. */
  private static final double LOADED_OF_PICKUP = 0.25;

  /** With the next, more than a feeder picks up in one step: 360 A at 11 kV to ground. */
  private static final double LEAST_LOAD_OHM = 30;

  private static final double GREATEST_LOAD_STEP_VA = 25e6;

  /** Planning limits keep a switched load's step in voltage under 5 %. */
  private static final double LOAD_LEAVES_OF_VOLTAGE = 0.95;

  /** A load of less than twice the line's impedance would lose a third of its voltage. */
  private static final double LEAST_LOAD_OF_LINE = 2;

  private final FeederTree tree;
  private final FeederEquations equations;
  private final Measurement preFault = new Measurement();
  private final FaultClassifier classifier;
  private final PlaceCheck check;
  private final PathRoot root = new PathRoot();
  private final Phasor[] faultAmps = Phasor.array(3);
  private final double pickupAmps;
  private final double groundingSiemens;
  private final double longestPathOhm;
  private Verdict refusal = Verdict.BEYOND_END;

  /** For faults that draw at least {@code pickupAmps}, rms. */
  public Locator(Feeder feeder, Accuracy accuracy, double pickupAmps) {
    equations = new FeederEquations(feeder, accuracy);
    tree = equations.tree;
    this.pickupAmps = pickupAmps;
    groundingSiemens = Arrays.stream(tree.groundingSiemens).mapToDouble(Phasor::abs).sum();
    DoubleSummaryStatistics pathOhms =
        Arrays.stream(tree.paths).mapToDouble(tree::pathOhm).summaryStatistics();
    longestPathOhm = pathOhms.getMax();
    double leastOhm = pathOhms.getMin() / pathOhms.getCount();
    classifier =
        new FaultClassifier(
            feeder.phaseVolts(),
            pickupAmps,
            feeder.ratedAmps(),
            leastOhm,
            Math.max(LEAST_CHANNEL_ERROR, accuracy.channelError()));
    check = new PlaceCheck(accuracy, longestPathOhm, Overreach.of(feeder, accuracy));
  }

  /** Sets the state before the event; {@code reclosing} allows for poles that are still open. */
  public void freeze(Measurement before, boolean reclosing) {
    preFault.set(before);
    classifier.freeze(before, reclosing);
    equations.freeze(before, Assumptions.NOMINAL);
  }

  /** Whether a window shows a fault ahead, without looking for its place. */
  public Verdict classify(Measurement fault) {
    if (tree.plainLine()) {
      for (int phase = 0; phase < 3; phase++) {
        faultAmps[phase].set(fault.amps[phase]).sub(preFault.amps[phase]);
      }
    } else {
      equations.unexplainedAmps(fault, faultAmps);
    }
    Verdict verdict = classifier.classify(fault, faultAmps, groundingSiemens);
    return verdict == Verdict.FAULT && isLoad(fault) ? Verdict.LOAD_CHANGE : verdict;
  }

  /** The type found by the last {@link #classify} that gave {@link Verdict#FAULT}. */
  public FaultType type() {
    return classifier.type();
  }

  /** The largest phase's fault current in the last {@link #classify}, rms. */
  public double faultAmps() {
    return Symmetrical.largest(faultAmps);
  }

  /** On a line with no turbines, a balanced current that leaves the voltage standing is load. */
  private boolean isLoad(Measurement fault) {
    if (type() != FaultType.ABC || !tree.feeder.turbines().isEmpty()) {
      return false;
    }
    double volts = Symmetrical.largest(fault.volts);
    double amps = Symmetrical.largest(fault.amps);
    double before =
        Math.max(
            Symmetrical.largest(preFault.volts),
            VoltageLevels.LEAST_NORMAL_PU * tree.feeder.phaseVolts());
    boolean beyondAnyLoad =
        volts < LEAST_LOAD_OHM * amps && 3 * volts * amps > GREATEST_LOAD_STEP_VA;
    return volts > LOAD_LEAVES_OF_VOLTAGE * before
        && volts > LEAST_LOAD_OF_LINE * longestPathOhm * amps
        && !beyondAnyLoad;
  }

  /** Types a window and, when it is a fault on this feeder, fills {@code fix}. */
  public Verdict locate(Measurement fault, Fix fix) {
    Verdict verdict = classify(fault);
    return verdict == Verdict.FAULT ? locate(fault, type(), fix) : verdict;
  }

  /**
   * Places a fault of a known type. When the network method does not converge, the fix is by {@link
   * Method#COMPENSATED}.
   */
  public Verdict locate(Measurement fault, FaultType type, Fix fix) {
    refusal = Verdict.BEYOND_END;
    if (tree.plainLine() && !equations.network.wasOnlyCharging()) {
      locateBy(Method.forPlainLine(type), fault, type, fix);
    } else if (!locateByNetwork(fault, type, fix)) {
      locateBy(Method.COMPENSATED, fault, type, fix);
    }
    return fix.count() > 0 ? Verdict.FAULT : refusal;
  }

  private boolean locateByNetwork(Measurement fault, FaultType type, Fix fix) {
    if (locateBy(Method.NETWORK, fault, type, fix)) {
      boolean weak = equations.network.apparentOhm() > WEAK_OF_LINE * longestPathOhm;
      if (!weak || (fix.count() > 0 && fix.exact(0))) {
        return true;
      }
    }
    fix.clear(type, Method.NETWORK);
    return searchAll(equations.settled, fix);
  }

  private boolean locateBy(Method method, Measurement fault, FaultType type, Fix fix) {
    fix.clear(type, method);
    return searchAll(equations.prepare(method, type, fault), fix);
  }

  /** Says whether it converged. A branch that holds no root need not, when another holds one. */
  private boolean searchAll(FaultEquation equation, Fix fix) {
    boolean allConverged = true;
    for (int p = 0; p < tree.paths.length; p++) {
      if (!fix.covers(tree.paths[p], true)) {
        equation.select(tree.paths[p]);
        boolean converged = equation.solve(tree.paths[p].length, root);
        if (converged) {
          offer(equation, p, fix);
        } else if (root.exact()) {
          return false;
        }
        allConverged &= converged;
      }
    }
    return allConverged || fix.count() > 0;
  }

  private void offer(FaultEquation equation, int p, Fix fix) {
    double apparentOhm = equation.apparentOhm();
    double faultOhm = equation.resistanceOhm(root.step(), root.fraction());
    boolean loadedLine =
        tree.plainLine() && Symmetrical.largest(preFault.amps) > LOADED_OF_PICKUP * pickupAmps;
    Verdict verdict = check.judge(root, fix.type(), apparentOhm, faultOhm, loadedLine);
    if (verdict == Verdict.FAULT) {
      if (root.exact() || !fix.covers(tree.paths[p], false)) {
        fix.add(tree, p, root, faultOhm);
      }
    } else if (verdict != Verdict.BEYOND_END) {
      refusal = verdict;
    }
  }
}
