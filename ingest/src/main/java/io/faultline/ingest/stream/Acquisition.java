package io.faultline.ingest.stream;

/** Holds the first readings of a run back until its rate and its time are known. */
final class Acquisition {

  /** About a second, within which the counter has wrapped and so shown the rate. */
  private static final int MOST_HELD = 4096;

  private static final int MOST_HELD_WORDS = 65_536;

  /** Stamps this close to the counter's time show that the PC follows the same clock. */
  private static final long AGREEMENT_NS = 10_000_000;

  private static final long NEVER = Long.MIN_VALUE;

  final HeldReadings held;
  final RateFinder rates;

  /** The index of the newest reading that was held, once the run has begun. */
  long highest;

  private final CountLine line;

  /** How far the stamps lay behind the counter's time, when the two last agreed. */
  private long agreedDelayNs = NEVER;

  Acquisition(int channels, double nominalHz) {
    held = new HeldReadings(Math.min(MOST_HELD, MOST_HELD_WORDS / channels), channels);
    line = new CountLine(held);
    rates = new RateFinder(held, nominalHz);
  }

  /** Returns whether it is time to look for the rate again. */
  boolean add(StreamReading reading) {
    held.add(reading);
    return held.size % (held.size <= 1024 ? 16 : 256) == 0 || held.full();
  }

  /** Begins with the readings that broke the last run. */
  void takeOver(HeldReadings misfits) {
    for (int entry = 0; entry < misfits.size; entry++) {
      held.add(misfits.get(entry));
    }
  }

  /** The rate, or {@link RateFinder#UNKNOWN}. */
  int findRate(boolean lastChance) {
    line.place();
    line.fit();
    return rates.find(line, lastChance);
  }

  /** The samples a second that the stamps showed; NaN if they covered too little. */
  double paceHz() {
    return line.spanNs >= RateFinder.LEAST_SPAN_NS ? 1e9 / line.periodNs : Double.NaN;
  }

  boolean synchronised() {
    return held.get(line.end).synch != 0;
  }

  long layout() {
    return held.get(line.start).layout;
  }

  /**
   * Starts the clock and the sequencer.
   *
   * @param partnerDelayNs how far a joined stream's stamps lie behind its counter's time, so that
   *     stamps which are half a second off do not put the two into different seconds
   */
  void start(SampleClock clock, Sequencer sequencer, int rateHz, int asdus, long partnerDelayNs) {
    int first = line.firstEntry();
    StreamReading opening = held.get(first);
    double periodNs = 1e9 / rateHz;
    // A frame is sent after its last sample, and stamped once for all of them.
    long arrivalNs =
        line.arrivalNs(periodNs) + (long) ((line.positions[first] - (asdus - 1)) * periodNs);
    long index;
    if (synchronised() && opening.count >= 0 && opening.count < rateHz) {
      if (line.start > 0) { // the counter jumped before its first run could begin
        long before = clock.startByCounter(rateHz, held.get(0).count, held.get(0).stampNs);
        checkAgainstStamps(clock, held.get(0).stampNs - clock.timeNs(before + asdus - 1));
      }
      index = clock.startByCounter(rateHz, opening.count, arrivalNs - partnerDelayNs);
      checkAgainstStamps(clock, arrivalNs - clock.timeNs(index));
    } else {
      index = clock.startByArrival(rateHz, arrivalNs);
    }
    highest = index + line.positions[line.end] - line.positions[first];
    for (int channel = 0; channel < held.channels; channel++) {
      sequencer.recent.floats[channel] |= held.looksFloat(channel);
    }

    sequencer.start(index, opening, rateHz, asdus);
  }

  /** If the counter agreed with the stamps before a jump and no longer does, the stamps rule. */
  private void checkAgainstStamps(SampleClock clock, long delayNs) {
    if (Math.abs(delayNs) < AGREEMENT_NS) {
      agreedDelayNs = delayNs;
    } else if (agreedDelayNs != NEVER) {
      clock.shift(delayNs - agreedDelayNs);
    }
  }

  /** Whether the stamps confirmed the counter's time, so that the run can outlast a jump. */
  boolean agreed() {
    return agreedDelayNs != NEVER;
  }

  /** After a silence, the counter is believed afresh. */
  void forgetAgreement() {
    agreedDelayNs = NEVER;
  }

  /** Releases what was held. Returns false if the run broke again, and then keeps the rest. */
  boolean release(Sequencer sequencer, StreamCounters counters) {
    counters.stray += line.start;
    for (int entry = line.start; entry < held.size; entry++) {
      if (!sequencer.take(held.get(entry))) {
        held.dropFirst(Math.max(line.start + 1, entry + 1 - sequencer.misfits.held.size));
        return false;
      }
    }
    held.size = 0;
    return true;
  }
}
