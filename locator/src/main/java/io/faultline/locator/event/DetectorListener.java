package io.faultline.locator.event;

import io.faultline.dsp.detect.InputSupervision.Blindness;
import org.jspecify.annotations.Nullable;

/** Takes what an {@link EventDetector} finds, on its thread. A listener copies what it keeps. */
public interface DetectorListener {
  /** Says whether there was room for it. If not, it is offered again half a cycle later. */
  boolean firstDistance(FirstDistance first);

  void eventClosed(EventRecording recording);

  /**
   * The feeder's state at the end of each cycle.
   *
   * @param amps the largest phase's, rms
   * @param volts the positive sequence's, rms to ground
   */
  default void cycleEnded(
      double amps, double volts, double frequencyHz, @Nullable Blindness blindness) {}
}
