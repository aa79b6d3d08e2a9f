package io.faultline.ops.pipeline;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.PhasorWindow;
import io.faultline.dsp.SampleHistory;
import io.faultline.dsp.SaturationRepair;
import io.faultline.dsp.Symmetrical;
import io.faultline.dsp.Verdict;
import io.faultline.locator.Fix;
import io.faultline.locator.Locator;
import io.faultline.locator.model.Accuracy;
import io.faultline.ops.site.SiteFeeder;

/** From a stretch of an event's samples to a verdict and a fix, without allocation. */
final class WindowJudge {
  /** A current further than this from a sinusoid with an offset has changed inside the window. */
  private static final double GREATEST_MISFIT = 0.12;

  /** Peak over rms. A full offset gives 2.8, and a ringing healthy phase about 4. */
  private static final double GREATEST_CREST = 6;

  /** Series capacitors add slow swings, which the line's equation does not mind. */
  private static final double GREATEST_MISFIT_OF_A_LINE = 0.2;

  /**
   * No healthy phase measures the turbines in a three-phase fault, so its window leaves out the
   * time in which their PLLs are furthest behind. A balanced set needs no whole cycle.
   */
  private static final double PLL_SLIP_S = 0.009;

  /** In a dip it also leaves out the time in which their reactive support builds up. */
  private static final double SUPPORT_RISE_S = 0.02;

  /** The controls go on settling for cycles, so the latest cycle is the best. */
  private static final double LONGEST_BALANCED_CYCLES = 1.1;

  private static final double RIDE_THROUGH_PU = 0.9;

  /** Turbines that recover from a dip look like a fault ahead, of up to this current. */
  private static final double RECOVERY_OF_RATING = 1.5;

  final Locator locator;
  final Measurement measured = new Measurement();
  boolean saturated;

  /** How far the last fault's current was from a sinusoid with an offset, as a share of it. */
  double misfit;

  /** Where the last fault's window really began. */
  long usedFrom;

  private final double fleetAmps;
  private final double nominalVolts;
  private final PhasorWindow window = new PhasorWindow();
  private final SaturationRepair repair;

  WindowJudge(SiteFeeder feeder, Accuracy accuracy) {
    nominalVolts = feeder.model().phaseVolts();
    fleetAmps = feeder.model().ratedAmps();
    // A CT carries the feeder's full load with room to spare.
    double loadAmps = Math.max(fleetAmps, feeder.pickup().currentA());
    repair = new SaturationRepair(window, 2 * loadAmps);
    locator = new Locator(feeder.model(), accuracy, feeder.pickup().currentA());
  }

  /** Fills {@link #measured}, unless too many samples are missing. */
  boolean measure(SampleHistory history, Onset onset, long from, long to) {
    boolean loaded = window.load(history, from, to, onset.beginning, onset.frequencyPu);
    if (loaded) {
      window.measure(measured);
    }
    return loaded;
  }

  /** The verdict alone, which is quick. */
  Verdict classify(SampleHistory history, Onset onset, long from, long to) {
    return measure(history, onset, from, to) ? locator.classify(measured) : Verdict.BAD_DATA;
  }

  /**
   * The verdict and, for a fault, its places.
   *
   * @param leastSaturation the misfit, as a share of the current, from which a CT is suspected
   */
  Verdict locate(
      SampleHistory history, Onset onset, long from, long to, double leastSaturation, Fix fix) {
    if (!window.load(history, from, to, onset.beginning, onset.frequencyPu)) {
      return Verdict.BAD_DATA;
    }
    usedFrom = from;
    saturated = repair.repair(leastSaturation);
    Verdict verdict = locator.classify(window.measure(measured));
    if (verdict != Verdict.FAULT) {
      return verdict;
    }
    if (onset.shaken && locator.faultAmps() < RECOVERY_OF_RATING * fleetAmps) {
      return Verdict.BEHIND_BUS;
    }
    // In full wind a weak fault can leave less current than there was before it.
    double amps = Symmetrical.largest(measured.amps);
    for (int phase = 0; phase < 3; phase++) {
      amps = Math.max(amps, measured.amps[phase].distance(onset.preFault.amps[phase]));
    }
    double volts = Math.max(nominalVolts, Symmetrical.largest(onset.preFault.volts));
    if (window.peak(0) > GREATEST_CREST * amps
        || window.peak(SampleHistory.VA) > GREATEST_CREST * volts) {
      return Verdict.BAD_DATA;
    }
    misfit = repair.misfitAmps() / amps;
    if (misfit > (fleetAmps > 0 ? GREATEST_MISFIT : GREATEST_MISFIT_OF_A_LINE)) {
      return Verdict.TOO_SHORT;
    }
    if (fleetAmps > 0 && locator.type() == FaultType.ABC) {
      leaveOutUnsettled(history, onset, from, to);
    }
    return locator.locate(measured, locator.type(), fix);
  }

  private void leaveOutUnsettled(SampleHistory history, Onset onset, long from, long to) {
    boolean dip = Symmetrical.largest(measured.volts) < RIDE_THROUGH_PU * nominalVolts;
    long settled = onset.inception + Math.round((dip ? SUPPORT_RISE_S : PLL_SLIP_S) * onset.rateHz);
    long start = Math.max(settled, to - history.samples(LONGEST_BALANCED_CYCLES));
    if (start > from) {
      usedFrom += window.dropStart((int) (start - from));
      window.measure(measured);
    }
  }
}
