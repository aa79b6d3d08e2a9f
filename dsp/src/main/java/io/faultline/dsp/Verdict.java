package io.faultline.dsp;

/** What a window of samples shows. */
public enum Verdict {
  FAULT("a fault on this feeder"),
  BEHIND_BUS("the fault is behind the bus or on another feeder"),
  BEYOND_END("the fault is beyond the feeder's end, or behind a transformer on it"),
  NO_PLACE(
      "a fault lies ahead, but no place on the feeder fits: check the line data and the wiring"),
  TOO_WEAK("the fault is too weak to tell from one beyond the line's end"),
  VOLTAGE_ONLY(
      "the voltage fell with no change in current: a blown VT fuse, or a fault behind the bus"),
  ENERGISED("the feeder was energised"),
  BREAKER_OPEN("the current stopped: the breaker opened"),
  GENERATION_LOST("turbines tripped: the feeder did not draw power"),
  POLE_OPEN("a phase opened"),
  LOAD_CHANGE("the load changed"),
  BELOW_PICKUP("the fault current, if any, is below the pick-up level"),
  NO_TYPE_FITS("the currents fit none of the ten fault types: if it recurs, check the wiring"),
  NO_VOLTAGE("the voltages are missing: check the VT circuit"),
  UNBALANCED_BEFORE(
      "the feeder was already unbalanced: check the VT fuses, the wiring and phase_rotation"),
  OFF_FREQUENCY("the frequency is far from nominal"),
  WRONG_FREQUENCY("the waveform's frequency is not the site's: check frequency_hz"),
  TOO_SHORT("it was not steady for a whole cycle, so no distance can be trusted"),
  CUT_SHORT("the samples end too soon after it began"),
  NO_PRE_FAULT("less than a cycle of good samples came before it"),
  BAD_DATA("too many samples were lost or of bad quality");

  private final String reason;

  Verdict(String reason) {
    this.reason = reason;
  }

  /** Whether a fault lies ahead, but could not be placed on the feeder. */
  public boolean ahead() {
    return this == BEYOND_END || this == TOO_WEAK || this == NO_PLACE;
  }

  /** In an operator's words. */
  public String reason() {
    return reason;
  }
}
