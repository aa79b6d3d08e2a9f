package io.faultline.locator;

import io.faultline.dsp.FaultClassifier;
import io.faultline.dsp.FaultType;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.dsp.Symmetrical;
import io.faultline.dsp.Verdict;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Feeder;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * Types and places a fault on one feeder, and never allocates once built. Call {@link #freeze} once
 * for an event, then {@link #locate} for any window of it. Not safe for several threads.
 */
public final class Locator {
  /** A reading this far outside the feeder, on top of the site's errors, may still be on it. */
  private static final double REACH_MARGIN = 0.04;

  private static final double NEGATIVE_OHM_MARGIN = 0.4;
  private static final double ANGLE_MARGIN_RAD = 0.015;

  private static final double LEAST_CHANNEL_ERROR = 0.004;
  private static final double WEAK_OF_LINE = 3;
  private static final double LEAST_LOAD_OHM = 30;
  private static final double GREATEST_LOAD_STEP_VA = 25e6;
  private static final double CREDIBLE_OHM = 100;
  private static final double CREDIBLE_OF_LINE = 3;

  final Tree tree;
  final NetworkEquation network;
  final SettledEquation settled;
  final ClassicalEquation classical;
  final Measurement preFault = new Measurement();
  private final FaultClassifier classifier;
  private final PathSearch search = new PathSearch();
  private final Phasor[] faultAmps = Phasor.array(3);
  private final double pickupAmps;
  private final double groundingSiemens;
  private final double longestPathOhm;
  private final double reachTolerance;
  private final double angleToleranceRad;
  private Verdict refusal = Verdict.BEYOND_END;

  /** For faults that draw at least {@code pickupAmps}, rms. */
  public Locator(Feeder feeder, Accuracy accuracy, double pickupAmps) {
    tree = new Tree(feeder);
    network = new NetworkEquation(tree, accuracy);
    settled = new SettledEquation(network);
    classical = new ClassicalEquation(tree);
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
    reachTolerance = REACH_MARGIN + (accuracy.z1Percent() + accuracy.z0Percent() / 2) / 100;
    angleToleranceRad = ANGLE_MARGIN_RAD + 2 * Math.toRadians(accuracy.angleDeg());
  }

  /** Sets the state before the event; {@code reclosing} allows for poles that are still open. */
  public void freeze(Measurement before, boolean reclosing) {
    preFault.set(before);
    classifier.freeze(before, reclosing);
    network.network.fitLoading(before);
  }

  /** Whether a window shows a fault ahead, without looking for its place. */
  public Verdict classify(Measurement fault) {
    if (tree.plainLine()) {
      for (int phase = 0; phase < 3; phase++) {
        faultAmps[phase].set(fault.amps[phase]).sub(preFault.amps[phase]);
      }
    } else {
      network.network.start(fault, 0);
      network.network.sweep();
      network.network.sweep();
      Symmetrical.toPhases(network.network.faultAmps, faultAmps);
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
    double before = Math.max(Symmetrical.largest(preFault.volts), 0.9 * tree.feeder.phaseVolts());
    boolean beyondAnyLoad =
        volts < LEAST_LOAD_OHM * amps && 3 * volts * amps > GREATEST_LOAD_STEP_VA;
    return volts > 0.95 * before && volts > 2 * longestPathOhm * amps && !beyondAnyLoad;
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
    if (tree.plainLine() && !network.network.onlyCharging()) {
      locateClassically(Method.forPlainLine(type), fault, type, fix);
    } else if (!locateByNetwork(fault, type, fix)) {
      locateClassically(Method.COMPENSATED, fault, type, fix);
    }
    return fix.count() > 0 ? Verdict.FAULT : refusal;
  }

  private boolean locateByNetwork(Measurement fault, FaultType type, Fix fix) {
    network.prepare(type, fault);
    fix.clear(type, Method.NETWORK);
    if (searchAll(network, fix)) {
      boolean weak = network.apparentOhm() > WEAK_OF_LINE * longestPathOhm;
      if (!weak || (fix.count() > 0 && fix.exact(0))) {
        return true;
      }
    }
    fix.clear(type, Method.NETWORK);
    return searchAll(settled, fix);
  }

  /** Says whether it converged. A branch that holds no root need not, when another holds one. */
  private boolean searchAll(FaultEquation equation, Fix fix) {
    boolean allConverged = true;
    for (int p = 0; p < tree.paths.length; p++) {
      if (!fix.covers(tree.paths[p], true)) {
        equation.select(tree.paths[p]);
        boolean converged = equation.solve(search, tree.paths[p].length);
        if (converged) {
          offer(equation, p, fix);
        } else if (search.residualOhm == 0) {
          return false;
        }
        allConverged &= converged;
      }
    }
    return allConverged || fix.count() > 0;
  }

  private void locateClassically(Method method, Measurement fault, FaultType type, Fix fix) {
    fix.clear(type, method);
    prepareClassical(method, type, fault);
    searchAll(classical, fix);
  }

  void prepareClassical(Method method, FaultType type, Measurement fault) {
    classical.prepare(method, type, preFault, fault);
    if (method == Method.COMPENSATED) {
      classical.compensateWithShares();
    }
  }

  /** On a line that carries load, a distant fault can pass for a near one of huge resistance. */
  private boolean tooWeakToPlace(double ohms) {
    return tree.plainLine()
        && Symmetrical.largest(preFault.amps) > pickupAmps / 4
        && ohms > Math.max(CREDIBLE_OHM, CREDIBLE_OF_LINE * longestPathOhm);
  }

  private void offer(FaultEquation equation, int p, Fix fix) {
    double apparentOhm = equation.apparentOhm();
    double toleranceOhm = angleToleranceRad * apparentOhm + reachTolerance * search.spanOhm;
    double ohms = equation.resistanceOhm(search.step, search.fraction);
    double legs = fix.type().family() == FaultType.Family.SLG ? 1 : 2;
    boolean passive = ohms > -legs * (NEGATIVE_OHM_MARGIN * apparentOhm + toleranceOhm);
    if (tooWeakToPlace(ohms) && search.residualOhm == 0) {
      refusal = Verdict.TOO_WEAK;
    } else if (Math.abs(search.residualOhm) <= toleranceOhm && passive && !tooWeakToPlace(ohms)) {
      if (search.residualOhm == 0 || !fix.covers(tree.paths[p], false)) {
        fix.add(tree, p, search, ohms);
      }
    } else if (!passive || (search.step == 0 && search.fraction == 0)) {
      refusal = Verdict.NO_PLACE;
    }
  }
}
