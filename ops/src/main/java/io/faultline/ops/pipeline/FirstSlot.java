package io.faultline.ops.pipeline;

import io.faultline.locator.Fix;

/** A first distance on its way from the hot path. */
final class FirstSlot {
  final Onset onset = new Onset();
  final Fix fix;
  final Doubts doubts = new Doubts();
  long decidedNs;
  long capturedNs;
  long handedOverNanoTime;

  FirstSlot(int ends) {
    fix = new Fix(ends);
  }
}
