package io.faultline.ops.pipeline;

import io.faultline.dsp.SampleHistory;
import io.faultline.dsp.Verdict;

/** A finished event's samples on their way from the hot path. */
final class Recording {
  final Onset onset = new Onset();
  final SampleHistory history = new SampleHistory();

  /** What the hot path made of it. */
  Verdict verdict = Verdict.TOO_SHORT;

  boolean firstSent;

  /** The end of the first window that showed no fault any more; -1 when it still stood. */
  long goneAt;

  long decidedNs;
}
