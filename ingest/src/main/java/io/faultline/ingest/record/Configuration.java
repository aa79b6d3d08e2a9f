package io.faultline.ingest.record;

import java.time.Instant;
import java.util.List;

/**
 * What a record says of itself.
 *
 * @param standard the name of its format, such as "COMTRADE"
 * @param revision of the standard, such as "1999"
 * @param format how its values are stored, such as "BINARY"
 * @param lineHz as declared, which may be 0 or wrong
 * @param segments in order; a rate of 0 means that the rows are timed by their stamps
 * @param zoned whether the record gave its time zone; if not, its times are given as if in UTC
 * @param stampS the seconds in one unit of a row's stamp
 */
public record Configuration(
    String station,
    String device,
    String standard,
    String revision,
    List<AnalogChannel> analogs,
    int statusCount,
    double lineHz,
    List<Segment> segments,
    Instant start,
    Instant trigger,
    boolean zoned,
    String format,
    double stampS) {
  public static final double MAX_RATE_HZ = 1e7;

  /** A run of rows at one rate, up to and including {@code lastSample}, counted from 1. */
  public record Segment(double rateHz, long lastSample) {}

  long declaredSamples() {
    return segments.get(segments.size() - 1).lastSample();
  }

  public boolean timedByStamps() {
    return segments.get(0).rateHz() == 0;
  }

  /** The same record on another time base. */
  public Configuration timedBy(List<Segment> newSegments, double newStampS) {
    return new Configuration(
        station,
        device,
        standard,
        revision,
        analogs,
        statusCount,
        lineHz,
        newSegments,
        start,
        trigger,
        zoned,
        format,
        newStampS);
  }
}
