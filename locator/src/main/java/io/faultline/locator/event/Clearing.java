package io.faultline.locator.event;

/** What ended a fault. */
public enum Clearing {
  BREAKER,
  /** The fault went out, and the feeder stayed live. */
  ITSELF
}
