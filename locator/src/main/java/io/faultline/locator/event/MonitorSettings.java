package io.faultline.locator.event;

import io.faultline.dsp.FaultType;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Feeder;

/**
 * How a feeder is watched.
 *
 * @param acbRotation whether phase C follows phase A
 * @param cycleBudget cycles from the inception to the first distance
 */
public record MonitorSettings(
    Accuracy accuracy, Pickup pickup, boolean acbRotation, double cycleBudget) {

  /** The soonest that holds a whole settled cycle, with a margin. */
  public static final double DEFAULT_CYCLE_BUDGET = 1.5;

  /** What a site file gives when it says nothing. */
  public static MonitorSettings defaultsFor(Feeder feeder) {
    return new MonitorSettings(
        Accuracy.DEFAULT, Pickup.derivedFrom(feeder), false, DEFAULT_CYCLE_BUDGET);
  }

  /** The site's own name for a type that was found in ABC rotation. */
  FaultType named(FaultType type) {
    return acbRotation ? type.mirrored() : type;
  }

  /** The feeder as the locator sees it, which has B and C exchanged in an ACB system. */
  Feeder inAbcRotation(Feeder feeder) {
    return acbRotation ? feeder.mirrored() : feeder;
  }

  long budgetNs(Feeder feeder) {
    return Math.round(cycleBudget * 1e9 / feeder.frequencyHz());
  }
}
