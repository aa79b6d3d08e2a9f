package io.faultline.locator.event;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Measurement;
import io.faultline.locator.Fix;
import io.faultline.locator.model.Feeder;

/** What a {@link WindowJudge} found in one window. It is reused, so that none is allocated. */
final class WindowResult {
  final Measurement measured = new Measurement();

  /** The places, when the window was located. */
  final Fix fix;

  /** The type, when the window shows a fault. */
  FaultType type = FaultType.ABC;

  /** The largest phase's fault current, rms. */
  double faultAmps;

  boolean saturated;

  /** How far the fault's current was from a sinusoid with an offset, as a share of it. */
  double misfit;

  /** Where the window really began. */
  long usedFrom;

  WindowResult(Feeder feeder) {
    fix = new Fix(feeder.ends().size());
  }
}
