package io.faultline.locator.event;

import io.faultline.dsp.Measurement;
import io.faultline.dsp.Symmetrical;
import io.faultline.dsp.Verdict;
import io.faultline.dsp.detect.Direction;
import io.faultline.dsp.detect.Inrush;
import io.faultline.dsp.detect.StandingFault;
import io.faultline.dsp.detect.VoltageChange;
import io.faultline.dsp.detect.VoltageLevels;
import io.faultline.dsp.estimate.SampleChanges;
import io.faultline.dsp.estimate.SampleHistory;
import io.faultline.locator.model.Feeder;
import java.util.EnumSet;
import java.util.Set;

/**
 * Names an event that has no place. A window of one cycle gives the first verdict; the whole event
 * often shows more, such as whether the voltage came back, or the shape of the current.
 */
final class Causes {
  /** These say what was wrong with the samples, and nothing that they show can be believed. */
  private static final Set<Verdict> BLIND =
      EnumSet.of(Verdict.WRONG_FREQUENCY, Verdict.NO_VOLTAGE, Verdict.CUT_SHORT);

  /** These only say that no better verdict fitted. */
  private static final Set<Verdict> VAGUE =
      EnumSet.of(
          Verdict.BEYOND_END,
          Verdict.NO_PLACE,
          Verdict.TOO_WEAK,
          Verdict.TOO_SHORT,
          Verdict.NO_TYPE_FITS,
          Verdict.BELOW_PICKUP,
          Verdict.VOLTAGE_ONLY,
          Verdict.LOAD_CHANGE,
          Verdict.BALANCED_LOAD,
          Verdict.GENERATION_LOST);

  private final Feeder feeder;
  private final FeederLevels levels;
  private final Aftermath aftermath;
  private final StandingFault standing;

  Causes(Feeder feeder, FeederLevels levels) {
    this.feeder = feeder;
    this.levels = levels;
    aftermath = new Aftermath(levels);
    standing = levels.standingFault();
  }

  /**
   * The truest verdict.
   *
   * @param during the event's first settled cycle
   */
  Verdict name(EventRecording recording, Verdict seen, Measurement during) {
    Onset onset = recording.onset;
    if (seen == Verdict.NO_PRE_FAULT) {
      SampleHistory history = recording.history;
      int gaps = history.marked(0, onset.beginning, SampleHistory.LOST | SampleHistory.BAD);
      return gaps > 0 ? Verdict.BAD_DATA : seen;
    }
    if (!recording.comparable() || BLIND.contains(seen)) {
      return seen;
    }
    long beforeEnd = onset.beginning - recording.history.samples(Windows.PRE_FAULT_GUARD_CYCLES);
    Verdict before = standing.judge(onset.preFault, recording.history, beforeEnd);
    if (before == Verdict.ALREADY_FAULTED || seen == Verdict.UNBALANCED_BEFORE) {
      return nameAfterUnbalance(recording, before == null ? seen : before, during);
    }
    SampleChanges changes = recording.changes();
    if (onset.firstDirection != Direction.BEHIND
        && Inrush.shows(changes, levels.nominalVolts(), levels.deadAmps())) {
      return Verdict.INRUSH;
    }
    VoltageChange volts = VoltageChange.of(changes, levels.nominalVolts());
    if (volts.neutralShifted() && seen != Verdict.BREAKER_OPEN && seen != Verdict.ENERGISED) {
      boolean ahead = groundDirection(recording) == Direction.AHEAD;
      return ahead ? Verdict.EARTH_FAULT_AHEAD : Verdict.EARTH_FAULT;
    }
    // Turbines that block in a dip stop the current as a breaker does, but it comes back.
    if (seen == Verdict.BREAKER_OPEN
        && volts.pu() > VoltageLevels.FALLEN_PU
        && Symmetrical.largest(during.volts) > VoltageLevels.DEAD_PU * levels.nominalVolts()
        && !aftermath.opened(recording)) {
      return Verdict.BEHIND_BUS;
    }
    return VAGUE.contains(seen) ? sharpen(recording, seen, during, volts) : seen;
  }

  private Verdict sharpen(
      EventRecording recording, Verdict seen, Measurement during, VoltageChange volts) {
    Onset onset = recording.onset;
    if (onset.swinging) {
      return Verdict.POWER_SWING;
    }
    if (seen == Verdict.VOLTAGE_ONLY) {
      return nameDip(recording, during, volts);
    }
    if (Direction.BEHIND
        == (seen == Verdict.BELOW_PICKUP ? groundDirection(recording) : onset.firstDirection)) {
      boolean faultLike = seen.ahead() || volts.pu() > VoltageLevels.FALLEN_PU;
      return faultLike ? Verdict.BEHIND_BUS : Verdict.SMALL_BEHIND_BUS;
    }
    if (levels.fleetAmps() == 0) {
      return seen;
    }
    AddedCurrent added = new AddedCurrent(levels, onset.preFault, during);
    if (added.behindTransformerOf(feeder)) {
      return Verdict.IN_TURBINE;
    }
    boolean switched =
        seen == Verdict.GENERATION_LOST || (seen == Verdict.BELOW_PICKUP && added.stepped());
    if (switched && added.balanced()) {
      return added.couldBeLostGeneration() ? Verdict.GENERATION_LOST : Verdict.LOAD_CHANGE;
    }
    return seen;
  }

  private static Direction groundDirection(EventRecording recording) {
    Onset onset = recording.onset;
    return Direction.ofGroundFault(recording.history, onset.beginning, onset.frequencyPu);
  }

  /** An unbalance that ends was a fault's, and not the wiring's. */
  private Verdict nameAfterUnbalance(EventRecording recording, Verdict before, Measurement during) {
    Onset onset = recording.onset;
    if (aftermath.opened(recording)) {
      boolean fell = Symmetrical.largest(during.amps) < Symmetrical.largest(onset.preFault.amps);
      return fell ? Verdict.BREAKER_OPEN : before;
    }
    Measurement after = aftermath.lastCycle(recording, onset.beginning);
    boolean healthy =
        after != null
            && standing.judge(after, recording.history, recording.history.count()) == null;
    return healthy ? Verdict.FAULT_GONE : before;
  }

  /** A fuse does not heal, and the feeder does not feel it. */
  private Verdict nameDip(EventRecording recording, Measurement during, VoltageChange volts) {
    Onset onset = recording.onset;
    Measurement after = aftermath.lastCycle(recording, onset.beginning);
    boolean recovered =
        after != null
            && Symmetrical.smallest(after.volts)
                > Symmetrical.smallest(onset.preFault.volts)
                    - VoltageLevels.FALLEN_PU * levels.nominalVolts();
    boolean allLost =
        Symmetrical.largest(during.volts) < VoltageLevels.DEAD_PU * levels.nominalVolts();
    if (recovered
        || onset.firstDirection == Direction.BEHIND
        || !(allLost || volts.leftOnePhase())) {
      return Verdict.BEHIND_BUS;
    }
    // A feeder that carries nothing cannot show a real dip, but no fault stands for as long as
    // this.
    boolean couldFeel = Symmetrical.smallest(during.amps) > levels.deadAmps();
    boolean lasted =
        recording.history.count() - onset.beginning >= EventTracker.longest(recording.history);
    return couldFeel || (lasted && !allLost) ? Verdict.VT_FAILURE : Verdict.VOLTAGE_ONLY;
  }
}
