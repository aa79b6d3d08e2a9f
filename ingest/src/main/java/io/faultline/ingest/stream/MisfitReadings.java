package io.faultline.ingest.stream;

/** Readings that do not fit their run, kept until they prove to be strays or a run of their own. */
final class MisfitReadings {
  private static final int CAPACITY = 256;

  /** One or two frames may be corrupt, but three that agree are a counter that has jumped. */
  private static final int FRAMES_OF_A_RUN = 3;

  /** Misfits whose counts are further apart than this do not belong together. */
  private static final int NEAR = 96;

  final HeldReadings held;

  private final StreamCounters counters;
  private int frames;
  private int leadingCount;

  /** The highest index of the old run when the first and the latest misfit came. */
  private long sinceIndex, latestIndex;

  MisfitReadings(int channels, StreamCounters counters) {
    this.counters = counters;
    held = new HeldReadings(CAPACITY, channels);
  }

  /** Returns whether the misfits now make a run. */
  boolean add(StreamReading reading, long highest, int rateHz) {
    int step = SmpCnt.step(reading.count - leadingCount, rateHz);
    if (held.size > 0 && (Math.abs(step) > NEAR || reading.layout != held.get(0).layout)) {
      discard();
    }
    if (held.size == 0) {
      sinceIndex = highest;
      step = 1;
    }
    latestIndex = highest;
    if (step > 0) {
      leadingCount = reading.count;
      frames += reading.opensFrame ? 1 : 0;
    }
    held.add(reading);
    return frames >= FRAMES_OF_A_RUN || held.full();
  }

  /** Whether the old run went on while the misfits came. */
  boolean overtaken(long highest) {
    return highest > sinceIndex;
  }

  /** Lets go of misfits that the old run has left behind. */
  void expire(long highest) {
    if (held.size > 0 && highest - latestIndex > NEAR) {
      discard();
    }
  }

  void discard() {
    counters.stray += held.size;
    clear();
  }

  void clear() {
    held.size = 0;
    frames = 0;
  }
}
