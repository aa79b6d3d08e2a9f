package io.faultline.locator.event;

/** The newest sample's place in time. */
final class SampleTime {
  double rateHz;
  long timeNs;

  /** The time of the newest sample that had been read, which is later when some are held back. */
  long newestNs;

  boolean test;
}
