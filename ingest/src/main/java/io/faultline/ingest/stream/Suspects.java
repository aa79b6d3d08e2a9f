package io.faultline.ingest.stream;

/** Readings that do not fit their run, kept until they prove to be strays or a run of their own. */
final class Suspects {
  private static final int CAPACITY = 256;
  private static final int FRAMES_OF_A_RUN = 3;
  private static final int NEAR = 96;

  final Backlog held;

  private final Tally tally;
  private int frames;
  private int leadingCount;

  /** The highest index of the old run when the first and the latest suspect came. */
  private long sinceIndex, latestIndex;

  Suspects(int channels, Tally tally) {
    this.tally = tally;
    held = new Backlog(CAPACITY, channels);
  }

  /** Returns whether the suspects now make a run. */
  boolean add(Reading reading, long highest, int rateHz) {
    int step = Counts.step(reading.count - leadingCount, rateHz);
    if (held.size > 0 && (Math.abs(step) > NEAR || reading.layout != held.layout(0))) {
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

  Reading first(Reading into) {
    held.load(0, into);
    return into;
  }

  /** Whether the old run went on while the suspects came. */
  boolean overtaken(long highest) {
    return highest > sinceIndex;
  }

  /** Lets go of suspects that the old run has left behind. */
  void expire(long highest) {
    if (held.size > 0 && highest - latestIndex > NEAR) {
      discard();
    }
  }

  void discard() {
    tally.stray += held.size;
    clear();
  }

  void clear() {
    held.size = 0;
    frames = 0;
  }
}
