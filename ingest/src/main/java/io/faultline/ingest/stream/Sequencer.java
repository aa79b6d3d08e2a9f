package io.faultline.ingest.stream;

import io.faultline.ingest.Sample;

/**
 * Puts the readings of one unbroken run of a stream in order. It drops repeats, waits briefly for a
 * missing sample, and then bridges it or gives it up.
 *
 * <pre>
 * first ............ ready | missing, or waiting behind a missing one | highest
 * </pre>
 */
final class Sequencer {
  /** smpCnt repeats each second, so a frame this far from its time may be from another second. */
  static final long HALF_SECOND_NS = 500_000_000;

  /** A missing sample is waited for this long, since a switch can swap neighbouring frames. */
  private static final double LEAST_HOLD_S = 0.00125;

  /** The longest wait for a slower PRP LAN, which comes out of the cycle budget. */
  private static final double MOST_HOLD_S = 0.005;

  /** With several samples in a frame, the wait is at least so many frames. */
  private static final int HOLD_FRAMES = 3;

  /** After a longer gap the feeder starts afresh. */
  private static final double MOST_GAP_S = 0.1;

  /** Fifteen degrees, over which a sine wave through the neighbours is still close to the truth. */
  private static final double MOST_BRIDGE_CYCLES = 1 / 24.0;

  /** A count that comes again later than this is no second copy: the counter has jumped back. */
  private static final long MOST_COPY_LAG_NS = 50_000_000;

  /** How early a frame may seem to come after a gap, for the jitter of the stamps. */
  private static final long EARLY_TOLERANCE_NS = 1_000_000;

  final RecentSamples recent;
  final MisfitReadings misfits;
  long first;
  long ready;
  long highest;
  int highestCount;

  /** Whether nothing depends on the counter, so that a run can outlive a jump of it. */
  boolean outlivesJumps;

  private final StreamCounters counters;
  private final Runnable onReady;
  private final double nominalHz;

  private int rateHz;
  private long periodNs;
  private long layout;
  private int asdus;
  private int hold;
  private long lastReceived;
  private long highestStampNs;

  /** How much later the highest sample was stamped than the promptest of the recent ones. */
  private long delayNs;

  /** Whether the highest sample came straight after its predecessor, so its count is believed. */
  private boolean confirmed;

  /** Whether nothing is waiting, held as a misfit or disputed. */
  private boolean inOrder;

  private long lastConflict;
  private long disputedUntil;

  Sequencer(int channels, double nominalHz, StreamCounters counters, Runnable onReady) {
    this.nominalHz = nominalHz;
    this.counters = counters;
    this.onReady = onReady;
    recent = new RecentSamples(channels);
    misfits = new MisfitReadings(channels, counters);
  }

  /** Begins a run whose first sample has this index and is the given reading. */
  void start(long index, StreamReading reading, int runRateHz, int frameAsdus) {
    asdus = frameAsdus;
    rateHz = runRateHz;
    periodNs = 1_000_000_000L / rateHz;
    layout = reading.layout;
    hold =
        Math.min(
            RecentSamples.SIZE / 4, Math.max((int) (LEAST_HOLD_S * rateHz), HOLD_FRAMES * asdus));
    first = index;
    ready = highest = lastReceived = index - 1;
    highestCount = reading.count - 1;
    highestStampNs = reading.stampNs - periodNs;
    delayNs = 0;
    inOrder = false;
    lastConflict = disputedUntil = index - rateHz;
    recent.clear();
  }

  /** Returns false when the run has broken. {@link #misfits} then holds the start of the next. */
  boolean take(StreamReading reading) {
    boolean unbroken = place(reading);
    inOrder = unbroken && confirmed && ready == highest && misfits.held.size == 0 && !disputed();
    return unbroken;
  }

  private boolean place(StreamReading reading) {
    int step = stepTo(reading.count);
    if (step != 1 && ready == highest && adopt(reading, periodNs / 2.0)) {
      step = 1;
    }
    long lagNs = lagNs(reading, step);
    if (step > hold || reading.layout != layout || Math.abs(lagNs) > HALF_SECOND_NS) {
      return holdAsMisfit(reading);
    }
    if (step <= 0) {
      return lagNs > MOST_COPY_LAG_NS
          ? holdAsMisfit(reading)
          : takeEarlier(reading, highest + step);
    }
    extend(reading, step, lagNs);
    release(false);
    misfits.expire(highest);
    return true;
  }

  /**
   * The fast path for the usual reading: the next one, on time, with nothing waiting. If this is
   * such a one, it becomes the ready sample, and the caller stores and announces it.
   */
  boolean takeNext(int count, long readingLayout, long stampNs) {
    long lagNs = stampNs - highestStampNs - periodNs;
    if (!inOrder
        || count != highestCount + 1
        || readingLayout != layout
        || lagNs > HALF_SECOND_NS / 2
        || lagNs < -HALF_SECOND_NS) {
      return false;
    }
    ready = lastReceived = ++highest;
    highestCount = count;
    noteStamp(stampNs, lagNs);
    counters.samples++;
    return true;
  }

  /** Releases what was waiting, because nothing more will come. */
  void flush() {
    release(true);
  }

  /** Whether two publishers are sending the same counts. */
  boolean disputed() {
    return highest < disputedUntil;
  }

  /** How many samples a reading lies past the highest. */
  int stepTo(int count) {
    return SmpCnt.step(count - highestCount, rateHz);
  }

  private long lagNs(StreamReading reading, int step) {
    return reading.stampNs - highestStampNs - step * periodNs;
  }

  private void extend(StreamReading reading, int step, long lagNs) {
    highest += step;
    highestCount = reading.count;
    noteStamp(reading.stampNs, lagNs);
    confirmed = step == 1;
    store(highest, reading);
  }

  private void noteStamp(long stampNs, long lagNs) {
    highestStampNs = stampNs;
    // A slow crystal makes each frame a little later, by 200 ppm at worst. Taking off a thousandth
    // of a period at each sample keeps that from being taken for a delay in the network.
    delayNs = Math.max(0, delayNs + lagNs - (periodNs >> 10));
  }

  private void store(long index, StreamReading reading) {
    recent.put(index, reading.words, index < disputedUntil ? Sample.BAD_QUALITY : 0);
  }

  private boolean takeEarlier(StreamReading reading, long index) {
    if (recent.received(index)) {
      if (!recent.matches(index, reading.words)) {
        return conflict(reading, index);
      }
      counters.duplicates++;
    } else if (index > ready) {
      store(index, reading);
    } else {
      counters.late++;
    }
    holdFor(highest - index);
    release(false);
    return true;
  }

  /** Learns how late the slower LAN is. */
  private void holdFor(long lateness) {
    if (lateness >= hold && lateness < mostHold()) {
      hold = (int) lateness + 1;
    }
  }

  private int mostHold() {
    return Math.min(RecentSamples.SIZE / 4, (int) (MOST_HOLD_S * rateHz));
  }

  /** One count came with two sets of values. Twice within a cycle means a second publisher. */
  private boolean conflict(StreamReading reading, long index) {
    long cycle = (long) (rateHz / nominalHz);
    if (reading.opensFrame) {
      counters.conflicts++;
      disputedUntil = highest - lastConflict < cycle ? highest + cycle : disputedUntil;
      lastConflict = highest;
    }
    if (index <= ready) {
      return holdAsMisfit(reading);
    }
    store(index, reading);
    confirmed |= index == highest;
    release(false);
    return true;
  }

  private boolean holdAsMisfit(StreamReading reading) {
    if (!misfits.add(reading, highest, rateHz)) {
      return true;
    }
    int step = stepTo(reading.count);
    long lagNs = lagNs(reading, step);
    boolean ahead = step > 0 && reading.layout == layout && Math.abs(lagNs) <= HALF_SECOND_NS;
    boolean stillRunning = misfits.overtaken(highest);
    if (ahead && stillRunning && step < mostHold() + hold) {
      holdFor(Math.min(step, mostHold() - 1)); // the faster LAN has come back
      admitMisfits();
    } else if (stillRunning) {
      misfits.discard();
    } else if (ahead && step <= MOST_GAP_S * rateHz && delayNs + lagNs > -EARLY_TOLERANCE_NS) {
      admitMisfits(); // the time for the gap has really passed
    } else if (adopt(misfits.held.get(0), 0.25e9 / nominalHz)) {
      admitMisfits();
    } else {
      return false;
    }
    return true;
  }

  /** Follows a jump of the counter if the stamp and the waveform show that no sample is missing. */
  private boolean adopt(StreamReading reading, double toleranceNs) {
    boolean seamless =
        outlivesJumps
            && reading.layout == layout
            && Math.abs(lagNs(reading, asdus)) < toleranceNs
            && recent.isContinuedBy(highest, reading.words, 2 * Math.PI * nominalHz / rateHz);
    if (seamless) {
      highestCount = reading.count - 1;
      counters.restarts++;
    }
    return seamless;
  }

  private void admitMisfits() {
    for (int i = 0; i < misfits.held.size; i++) {
      StreamReading misfit = misfits.held.get(i);
      int step = stepTo(misfit.count);
      if (step > 0) {
        extend(misfit, step, lagNs(misfit, step));
      } else if (highest + step > ready && !recent.received(highest + step)) {
        store(highest + step, misfit);
      } else {
        counters.duplicates++;
      }
    }
    misfits.clear();
    release(false);
  }

  private void release(boolean all) {
    while (ready < highest) {
      long next = ready + 1;
      if (recent.received(next)) {
        if (next == highest && !confirmed && !all) {
          return;
        }
        lastReceived = next;
        counters.samples++;
      } else if (all || highest - next >= hold) {
        giveUp(next);
      } else {
        return;
      }
      ready = next;
      onReady.run();
    }
  }

  private void giveUp(long index) {
    counters.lost++;
    long reach = lastReceived + 1 + (long) (MOST_BRIDGE_CYCLES * rateHz / nominalHz);
    for (long after = index + 1; after <= reach && recent.received(lastReceived); after++) {
      if (recent.received(after)) {
        recent.bridge(index, lastReceived, after, 2 * Math.PI * nominalHz / rateHz);
        counters.bridged++;
        return;
      }
    }
  }
}
