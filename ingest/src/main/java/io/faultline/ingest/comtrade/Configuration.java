package io.faultline.ingest.comtrade;

import java.time.Instant;
import java.util.List;

/**
 * What a {@code .cfg} file says.
 *
 * @param revision the year as written, or "1991" where there is none
 * @param lineHz as declared, which may be 0 or wrong
 * @param segments in order; a rate of 0 means that the rows are timed by their stamps
 * @param stampS the seconds in one unit of a row's stamp
 */
public record Configuration(
    String station,
    String device,
    String revision,
    List<AnalogChannel> analogs,
    int statusCount,
    double lineHz,
    List<Segment> segments,
    Instant start,
    Instant trigger,
    DataFormat format,
    double stampS) {

  /** A run of rows at one rate, up to and including {@code lastSample}, counted from 1. */
  public record Segment(double rateHz, long lastSample) {}

  long declaredSamples() {
    return segments.get(segments.size() - 1).lastSample();
  }

  public boolean timedByStamps() {
    return segments.get(0).rateHz() == 0;
  }
}
