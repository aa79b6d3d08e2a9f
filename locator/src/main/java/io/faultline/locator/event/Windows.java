package io.faultline.locator.event;

/** The lengths of the windows in which an event is measured, in cycles. */
final class Windows {
  /** The merging unit's filter and the fault's travelling waves need this long to pass. */
  static final double SETTLING_CYCLES = 0.15;

  /** Long enough to damp a cable's ringing, and over before the fastest breaker opens. */
  static final double STEADY_CYCLES = 1.25;

  /** Windows this far apart are the nearest that differ by more than noise. */
  static final double STRIDE_CYCLES = 0.25;

  /** The fault's type can change, and a pole can open, once in each half cycle. */
  static final double HALF_CYCLE = 0.5;

  /** Two cycles halve the noise of one, and the wind does not change in them. */
  static final double PRE_FAULT_CYCLES = 2;

  /** Keeps the pre-fault window clear of an inception that was traced back too little. */
  static final double PRE_FAULT_GUARD_CYCLES = 0.2;

  private Windows() {}
}
