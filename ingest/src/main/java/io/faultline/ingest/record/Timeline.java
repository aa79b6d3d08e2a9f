package io.faultline.ingest.record;

import io.faultline.ingest.record.Configuration.Segment;
import java.util.ArrayList;
import java.util.List;

/**
 * Gives each row its time: from the declared rates, else from the stamps.
 *
 * <p>Between two segments the stamps decide, if they have kept step with the rate so far, because
 * some recorders leave out seconds there that the rates do not show.
 */
final class Timeline {

  /** Slower rows are trend values or too coarse to interpolate. */
  static final int LEAST_PER_CYCLE = 8;

  /** A record with no faster rows is a relay's filtered report, in which two rows are a phasor. */
  static final int FEWEST_PER_CYCLE = 4;

  /** Later times would be corrupt, and would lose precision. */
  private static final double MAX_SPAN_S = 1e6;

  private static final double STAMP_WRAP = 0x1p32;

  /** The row's time from the first row. */
  double timeS;

  /** Whether the row carries on from the one before, with no gap. */
  boolean follows;

  /** False for a row of a slow segment. */
  boolean isWaveform;

  /** How many rows were lost just before this one. */
  long lostBefore;

  private final Configuration config;
  private final double slowestHz;
  private int segment;
  private long count;
  private long number;
  private double stamp = Double.NaN;
  private boolean stampsKeepStep;
  private double anchorS;
  private long anchorCount;
  private long lost;
  private long dropped;
  private long misnumbered;
  private long gaps;

  /** Rows that come more slowly than {@code slowestHz} are no waveform. */
  Timeline(Configuration config, double slowestHz) {
    this.config = config;
    this.slowestHz = slowestHz;
  }

  /** Takes the next row, and says whether it has a place in time. */
  boolean advance(long rowNumber, double rowStamp) {
    long step = count == 0 ? 1 : rowNumber - number;
    double stamps = rowStamp - stamp;
    double elapsedS = (stamps < -STAMP_WRAP / 2 ? stamps + STAMP_WRAP : stamps) * config.stampS();
    boolean repeated = step == 0 && !(elapsedS > 0);
    boolean strayTail =
        step != 1 && count >= config.declaredSamples() && config.declaredSamples() > 0;
    if (repeated
        || strayTail
        || !(config.timedByStamps() ? byStamp(step, rowStamp, elapsedS) : byRate(step, elapsedS))) {
      dropped++;
      return false;
    }
    misnumbered += step == 1 + lostBefore ? 0 : 1;
    lost += lostBefore;
    count += 1 + lostBefore;
    number = rowNumber;
    stamp = rowStamp;
    return true;
  }

  private boolean byStamp(long step, double rowStamp, double elapsedS) {
    if (count == 0) {
      isWaveform = true;
      return !Double.isNaN(rowStamp);
    } else if (!(elapsedS * Configuration.MAX_RATE_HZ >= 1 && timeS + elapsedS < MAX_SPAN_S)) {
      return false;
    }
    timeS += elapsedS;
    lostBefore = step > 1 && count + step <= config.declaredSamples() ? step - 1 : 0;
    follows = elapsedS * slowestHz <= 1.01 * (double) (1 + lostBefore);
    return true;
  }

  private boolean byRate(long step, double elapsedS) {
    List<Segment> segments = config.segments();
    double periodBeforeS = 1 / segments.get(segment).rateHz();
    boolean skips = step > 1 && count + step <= config.declaredSamples();
    boolean stampsAgree = !stampsKeepStep || elapsedS > 1.5 * periodBeforeS;
    lostBefore = skips && stampsAgree ? step - 1 : 0;
    long place = count + 1 + lostBefore;
    int before = segment;
    while (segment + 1 < segments.size() && place > segments.get(segment).lastSample()) {
      segment++;
    }
    double periodS = 1 / segments.get(segment).rateHz();
    follows = count > 0 && isWaveform;
    isWaveform = periodS * slowestHz <= 1;
    if (count == 0) {
      anchorCount = place;
    } else if (segment != before) {
      startSegment(place, periodS, periodBeforeS, elapsedS);
    }
    timeS = anchorS + (double) (place - anchorCount) * periodS;
    stampsKeepStep = isNear(elapsedS, periodS * (double) (1 + lostBefore));
    return timeS < MAX_SPAN_S;
  }

  private void startSegment(long place, double periodS, double periodBeforeS, double elapsedS) {
    double stepS = periodS * (double) (1 + lostBefore);
    if (stampsKeepStep
        && elapsedS > 0.5 * Math.min(periodS, periodBeforeS)
        && !isNear(elapsedS, stepS)) {
      boolean gap = elapsedS > 1.5 * Math.max(stepS, periodBeforeS);
      gaps += gap && follows && isWaveform ? 1 : 0;
      follows &= !gap;
      stepS = elapsedS;
    }
    anchorS = timeS + stepS;
    anchorCount = place;
  }

  private boolean isNear(double elapsedS, double expectedS) {
    return elapsedS > 0
        && Math.abs(elapsedS - expectedS) <= 0.01 * expectedS + 1.5 * config.stampS();
  }

  /** The declared rate of the present row; 0 where the stamps give the time. */
  double rateHz() {
    return config.segments().get(segment).rateHz();
  }

  long lost() {
    return lost;
  }

  long dropped() {
    return dropped;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (lost > 0) {
      warnings.add("the sample numbers skip " + lost + " rows, which count as missing values.");
    }
    if (misnumbered > 0) {
      warnings.add(
          "the sample numbers are out of order in "
              + misnumbered
              + " places; the rows were taken as they stand.");
    }
    if (dropped > 0) {
      warnings.add(
          "rows that repeat, or that have no place in time, were left out ("
              + dropped
              + " in all).");
    }
    if (gaps > 0) {
      warnings.add(
          "the time stamps jump between segments ("
              + gaps
              + " in all); each part is taken by itself.");
    }
    return warnings;
  }
}
