package io.faultline.ingest.stream;

/** The time of a run's samples. */
final class SampleClock {
  private static final long SECOND_NS = 1_000_000_000L;

  /** Above any network's delay, and leaves room within the 50 ms that the manual promises. */
  private static final long MOST_DRIFT_NS = 40_000_000;

  int rateHz;

  /** Whether an index counts samples since 1970, so that it means the same in another stream. */
  boolean absolute;

  private double periodNs;
  private long originIndex;
  private long originNs;
  private long shiftNs;

  /**
   * Times a synchronised counter, whose second is the one nearest to a stamp. Returns the index.
   */
  long startByCounter(int runRateHz, int count, long stampNs) {
    start(runRateHz, true);
    long second = Math.floorDiv(stampNs - (long) (count * periodNs) + SECOND_NS / 2, SECOND_NS);
    originNs = second * SECOND_NS;
    originIndex = second * rateHz;
    return originIndex + count;
  }

  /** Takes the time from arrival after all, but leaves the indexes to the counter. */
  void shift(long byNs) {
    originNs += byNs;
    shiftNs += byNs;
  }

  /** Whether the time is the counter's own, and not taken from or steered by the stamps. */
  boolean followsCounter() {
    return absolute && shiftNs == 0;
  }

  /** The time that the counter tells, shifted or not. */
  long counterTimeNs(long index) {
    return timeNs(index) - shiftNs;
  }

  /** Times a counter that says nothing of the second from the arrival of index 0. */
  long startByArrival(int runRateHz, long arrivalNs) {
    start(runRateHz, false);
    originNs = arrivalNs;
    originIndex = 0;
    return 0;
  }

  private void start(int runRateHz, boolean byCounter) {
    rateHz = runRateHz;
    periodNs = 1e9 / rateHz;
    absolute = byCounter;
    shiftNs = 0;
  }

  long timeNs(long index) {
    return originNs + (long) ((index - originIndex) * periodNs + 0.5);
  }

  /**
   * Keeps a free-running crystal near the time of day. Called every 1024 samples, its steps of a
   * quarter of a sample make up for 240 parts in a million.
   */
  void steer(long index, long stampNs) {
    long driftNs = stampNs - timeNs(index);
    if (Math.abs(driftNs) > MOST_DRIFT_NS) {
      shift(Long.signum(driftNs) * (long) (periodNs / 4));
    }
  }
}
