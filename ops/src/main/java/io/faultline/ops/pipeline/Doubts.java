package io.faultline.ops.pipeline;

import io.faultline.dsp.SampleHistory;

/** What was wrong with the samples behind a distance. */
final class Doubts {
  private static final double DISTORTED_MISFIT = 0.06;

  int lost;
  int bad;
  int bridged;
  boolean inceptionInGap;
  boolean saturated;
  boolean distorted;

  /** Counts from just before the pre-fault window up to {@code to}. */
  void survey(SampleHistory history, Onset onset, long to) {
    long from = onset.beginning - history.samples(OpenEvent.PRE_FAULT_REACH_CYCLES);
    lost = history.marked(from, to, SampleHistory.LOST);
    bad = history.marked(from, to, SampleHistory.BAD);
    bridged = history.marked(from, to, SampleHistory.BRIDGED);
    inceptionInGap = onset.inception + 1 < history.count() && !history.usable(onset.inception + 1);
  }

  /** Notes the state of the currents in the judge's last window. */
  void noteCurrents(WindowJudge judge) {
    saturated = judge.saturated;
    distorted = judge.misfit > DISTORTED_MISFIT;
  }
}
