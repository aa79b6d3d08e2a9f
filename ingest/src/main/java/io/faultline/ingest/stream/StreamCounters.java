package io.faultline.ingest.stream;

import io.faultline.ingest.Sample;

/** A stream's counters. One thread writes them; any other may read them a moment late. */
final class StreamCounters {
  long samples;
  long lost;
  long bridged;
  long duplicates;
  long late;
  long stray;
  long conflicts;
  long restarts;
  long silences;
  long badQuality;
  long simulatedIgnored;
  long tooNarrow;
  long revisions;

  private long lastBad = Long.MIN_VALUE;

  /** Counts a bad sample once, however many feeders read it. */
  void countQuality(long index, int flags) {
    if ((flags & Sample.BAD_QUALITY) != 0 && index != lastBad) {
      lastBad = index;
      badQuality++;
    }
  }
}
