package io.faultline.locator.event;

import io.faultline.dsp.estimate.SampleHistory;

/** What was wrong with the samples behind a distance. */
final class DataQuality {
  /** Half way to a window that is refused: its distance can then be a few percent out. */
  private static final double DISTORTED_MISFIT = 0.06;

  int lost;
  int bad;
  int bridged;
  boolean inceptionInGap;
  boolean saturated;
  boolean distorted;

  /** Counts from just before the pre-fault window up to {@code to}. */
  void survey(SampleHistory history, Onset onset, long to) {
    long from =
        onset.beginning
            - history.samples(Windows.PRE_FAULT_CYCLES + Windows.PRE_FAULT_GUARD_CYCLES);
    lost = history.marked(from, to, SampleHistory.LOST);
    bad = history.marked(from, to, SampleHistory.BAD);
    bridged = history.marked(from, to, SampleHistory.BRIDGED);
    inceptionInGap = onset.inception + 1 < history.count() && !history.usable(onset.inception + 1);
  }

  void noteCurrents(WindowResult window) {
    saturated = window.saturated;
    distorted = window.misfit > DISTORTED_MISFIT;
  }

  void copyFrom(DataQuality other) {
    lost = other.lost;
    bad = other.bad;
    bridged = other.bridged;
    inceptionInGap = other.inceptionInGap;
    saturated = other.saturated;
    distorted = other.distorted;
  }
}
