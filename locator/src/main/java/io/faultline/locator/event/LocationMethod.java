package io.faultline.locator.event;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.Verdict;
import io.faultline.dsp.estimate.SampleRange;
import io.faultline.locator.Estimate;
import io.faultline.locator.Fix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A way from a finished event's samples to a place, on the cold path. */
interface LocationMethod {
  /** For an event whose state before the fault is known. */
  Outcome locate(EventRecording recording);

  /** What a method made of an event. */
  sealed interface Outcome {}

  /** No place, and why. */
  record Refusal(Verdict verdict) implements Outcome {}

  /**
   * A fault on the feeder, in ABC rotation.
   *
   * @param fix the places before they were assessed; it holds only until the method's next event
   * @param window the samples that the answer came from
   * @param measured that window's phasors
   * @param earlierType what the fault was before it evolved; null when it did not
   */
  record Placement(
      Fix fix,
      Estimate estimate,
      SampleRange window,
      Measurement measured,
      DataQuality quality,
      List<Evidence.TracePoint> trace,
      @Nullable FaultType earlierType,
      List<Double> scatterKm,
      double faultAmps)
      implements Outcome {}
}
