package io.faultline.locator.event;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.Verdict;
import io.faultline.dsp.estimate.SampleRange;
import io.faultline.locator.Estimate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A way from a finished event's samples to a place, on the cold path. */
interface LocationMethod {
  /**
   * For an event whose state before the fault is known.
   *
   * @param soFar what the hot path and the earlier methods made of it
   * @return {@code soFar}, unless this method knows better
   */
  Outcome locate(EventRecording recording, Outcome soFar);

  /** What a method made of an event. */
  sealed interface Outcome {}

  /** No place, and why. */
  record Unplaced(Verdict verdict) implements Outcome {}

  /**
   * A fault on the feeder, in ABC rotation.
   *
   * @param scatterKm for each candidate, the part of its error that is independent between faults
   * @param exact false when the best place is only the nearest one on the feeder
   * @param window the samples that the answer came from
   * @param measured the fault's phasors
   */
  record Placement(
      Estimate estimate,
      List<Double> scatterKm,
      boolean exact,
      Life life,
      SampleRange window,
      Measurement measured,
      DataQuality quality,
      List<Evidence.TracePoint> trace)
      implements Outcome {}

  /**
   * What a fault did.
   *
   * @param inception the last sample before it
   * @param end where it went out or was cleared; null when it outlasted the samples
   * @param restrikes where it struck afresh, after it had gone out
   * @param earlierType what it was before it evolved; null when it did not
   * @param amps rms, in the fault itself
   * @param arcVolts null when no arc was found
   */
  record Life(
      long inception,
      @Nullable Long end,
      List<Long> restrikes,
      @Nullable FaultType earlierType,
      double amps,
      @Nullable Double arcVolts) {
    long lastStrike() {
      return restrikes.isEmpty() ? inception : restrikes.get(restrikes.size() - 1);
    }
  }
}
