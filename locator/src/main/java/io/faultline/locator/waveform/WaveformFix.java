package io.faultline.locator.waveform;

import io.faultline.dsp.estimate.SampleRange;
import io.faultline.locator.Estimate;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A fault that was placed by its samples. Sample numbers are the history's.
 *
 * @param scatterKm for each candidate, the part of its error that is independent between strikes
 * @param exact false when the best place is only the nearest one on the feeder
 * @param arcVolts null when a plain resistance fits about as well
 * @param faultAmps rms, over the samples that were fitted
 * @param window from the first of those samples to the last
 * @param end where the fault went out or was cleared; null when it outlasted the samples
 * @param fromTransient whether the place comes from the ringing with which an earth fault begins
 * @param saturated whether the ends of the half waves were left out, as a CT had cut them off
 */
public record WaveformFix(
    Estimate estimate,
    List<Double> scatterKm,
    boolean exact,
    @Nullable Double arcVolts,
    double faultAmps,
    SampleRange window,
    @Nullable Long end,
    boolean fromTransient,
    boolean saturated) {}
