package io.faultline.locator.event;

import java.time.Instant;
import java.util.List;

/**
 * What an engineer needs to judge a record. Channels are Ia, Ib, Ic, Va, Vb, Vc under the site's
 * own phase names, in primary amperes and volts, with current positive into the feeder.
 *
 * @param start the time of the first sample
 * @param channels six equally long series, from about five cycles before the inception; NaN where a
 *     sample was lost or bad. Nobody writes to them
 * @param windowStart with {@code windowEnd}, the samples that the answer came from
 * @param preFault six phasors; angles are from the pre-fault Va
 * @param fault six phasors from the window, on the same reference
 * @param trace the distance from each single cycle of the fault; empty when nothing was located
 */
public record Evidence(
    Instant start,
    double rateHz,
    List<float[]> channels,
    Instant windowStart,
    Instant windowEnd,
    List<Polar> preFault,
    List<Polar> fault,
    List<TracePoint> trace) {

  /** A phasor. */
  public record Polar(double rms, double angleDeg) {}

  /** The distance from the cycle that ends {@code timeMs} after the inception. */
  public record TracePoint(double timeMs, double distanceKm) {}
}
