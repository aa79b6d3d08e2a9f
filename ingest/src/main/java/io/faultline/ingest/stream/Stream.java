package io.faultline.ingest.stream;

import io.faultline.ingest.sv.Asdu;
import java.util.Arrays;

/**
 * One svID through time. A run begins by holding readings back until the rate and the time are
 * known, and lasts until the counter jumps, the dataset changes or the stream goes silent.
 */
final class Stream {
  /** A stream that has sent nothing for this long has stopped. */
  static final long SILENT_NS = Sequencer.HALF_SECOND_NS;

  private static final int MOST_HELD = 4096;
  private static final int MOST_HELD_WORDS = 65_536;

  /** Stands in for a rate that could not be found, so that samples can still be counted. */
  private static final int BOOKKEEPING_HZ = 4000;

  final String svId;
  final Tally tally = new Tally();
  final SampleClock clock = new SampleClock();
  final Sequencer sequencer;
  final Window window;

  /** The dataset's channels that are kept, from 0. */
  final int[] positions;

  /** The fewest channels that a dataset may have. */
  final int width;

  boolean heard;
  boolean running;
  boolean rateKnown;
  boolean simulated;
  int synch;
  int asdus;
  int channels;
  int confRev;
  long stampNs;

  /** The number of channels in the first run, which is what the site file was checked against. */
  int firstChannels;

  private final Reading reading;
  private final Reading scratch;
  private final Backlog held;
  private final CountLine line;
  private final RateFinder rates;
  private StreamListener[] listeners = {};
  private Stream[] partners = {};
  private long highestHeld;
  private long runLayout;
  private boolean awaitsSynch;

  Stream(String svId, int[] positions, double nominalHz) {
    this.svId = svId;
    this.positions = positions;
    width = Arrays.stream(positions).max().orElse(0) + 1;
    reading = new Reading(positions.length);
    scratch = new Reading(positions.length);
    held = new Backlog(Math.min(MOST_HELD, MOST_HELD_WORDS / positions.length), positions.length);
    line = new CountLine(held);
    rates = new RateFinder(held, nominalHz);
    sequencer = new Sequencer(positions.length, nominalHz, tally, this::announce);
    window = sequencer.window;
  }

  void listen(StreamListener listener) {
    listeners = Arrays.copyOf(listeners, listeners.length + 1);
    listeners[listeners.length - 1] = listener;
  }

  /** Names a stream with which this one must agree on the second. */
  void pairWith(Stream partner) {
    partners = Arrays.copyOf(partners, partners.length + 1);
    partners[partners.length - 1] = partner;
  }

  /** Takes the ASDU at {@code ordinal} of a frame that has {@code frameAsdus}. */
  void take(byte[] frame, Asdu asdu, int ordinal, int frameAsdus, long capturedNs) {
    if (running
        && asdu.smpSynch == synch
        && sequencer.takeNext(asdu.smpCnt, layout(asdu), capturedNs)) {
      stampNs = capturedNs;
      window.put(sequencer.ready, frame, asdu, positions);
      announce();
    } else {
      takeUnusual(frame, asdu, ordinal, frameAsdus, capturedNs);
    }
  }

  private static long layout(Asdu asdu) {
    return (long) asdu.confRev << 32 | asdu.channels;
  }

  private void takeUnusual(byte[] frame, Asdu asdu, int ordinal, int frameAsdus, long capturedNs) {
    channels = asdu.channels;
    if (channels < width) {
      tally.tooNarrow++;
      return;
    }
    endIfSilent(capturedNs);
    asdu.copy(frame, positions, reading.words, 0);
    reading.count = asdu.smpCnt;
    reading.synch = synch = asdu.smpSynch;
    reading.layout = layout(asdu);
    reading.opensFrame = ordinal == 0 || !heard || capturedNs != stampNs;
    reading.stampNs = stampNs = capturedNs;
    heard = true;
    if (running && awaitsSynch && synch != 0) {
      breakRun(); // the counter now tells the time
    }
    if (!running) {
      asdus = frameAsdus;
      rates.declare(asdu);
      hold();
    } else if (!sequencer.take(reading)) {
      restart();
    }
  }

  /** The time of the newest sample that has been read. */
  long newestNs() {
    return clock.timeNs(newest());
  }

  long newest() {
    return Math.max(sequencer.highest, highestHeld);
  }

  void endIfSilent(long nowNs) {
    if (heard && nowNs - stampNs > SILENT_NS) {
      tally.silences++;
      flush();
      end();
    }
  }

  /** Releases everything that is held back. */
  void flush() {
    while (!running && held.size > 0) {
      tryToStart(true);
    }
    if (running) {
      sequencer.flush();
      sequencer.suspects.discard();
    }
  }

  /** Drops the present publisher for another. */
  void abandon() {
    held.size = 0;
    flush();
    end();
  }

  /** Whether any frame has come, usable or not. */
  boolean seen() {
    return heard || tally.samples + tally.tooNarrow + tally.simulatedIgnored > 0;
  }

  void end() {
    heard = running = false;
    for (StreamListener listener : listeners) {
      listener.end();
    }
  }

  private void announce() {
    if ((sequencer.ready & 1023) == 0) {
      clock.steer(sequencer.highest, stampNs);
    }
    for (StreamListener listener : listeners) {
      listener.advance(this);
    }
  }

  private void hold() {
    held.add(reading);
    int every = held.size <= 1024 ? 16 : 256;
    if (held.size % every == 0 || held.full()) {
      tryToStart(held.full());
    }
  }

  private void tryToStart(boolean lastChance) {
    line.place();
    line.fit();
    int rateHz = rates.find(line, lastChance);
    if (rateHz == RateFinder.UNKNOWN && !lastChance) {
      return;
    }
    rateKnown = rateHz != RateFinder.UNKNOWN;
    start(rateKnown ? rateHz : BOOKKEEPING_HZ);
    int entry = replayHeld();
    if (entry == held.size) {
      held.size = 0;
    } else {
      int suspects = sequencer.suspects.held.size;
      countJump();
      breakRun();
      held.dropFirst(Math.max(line.start + 1, entry + 1 - suspects), scratch);
    }
  }

  private void start(int rateHz) {
    int first = line.firstEntry();
    held.load(first, scratch);
    awaitsSynch = held.synch(line.end) == 0;
    boolean byCounter = !awaitsSynch && scratch.count >= 0 && scratch.count < rateHz;
    double periodNs = 1e9 / rateHz;
    // A frame is sent after its last sample, and stamped once for all of them.
    long arrivalNs =
        line.arrivalNs(periodNs) + (long) ((line.positions[first] - (asdus - 1)) * periodNs);
    long index =
        byCounter
            ? clock.startByCounter(rateHz, scratch.count, arrivalNs - partnerDelayNs())
            : clock.startByArrival(rateHz, arrivalNs);
    highestHeld = index + line.positions[line.end] - line.positions[first];
    noteLayout(scratch.layout);
    findFloats();
    sequencer.start(index, scratch, rateHz, asdus);
    running = true;
  }

  /** Returns the entry at which the run broke again, or the number of entries. */
  private int replayHeld() {
    tally.stray += line.start;
    for (int entry = line.start; entry < held.size; entry++) {
      held.load(entry, scratch);
      if (!sequencer.take(scratch)) {
        return entry;
      }
    }
    return held.size;
  }

  /** Stamps that are half a second off must not put two streams into different seconds. */
  private long partnerDelayNs() {
    for (Stream partner : partners) {
      if (partner.running && partner.clock.absolute) {
        return partner.stampNs - partner.newestNs();
      }
    }
    return 0;
  }

  private void noteLayout(long layout) {
    tally.revisions += firstChannels != 0 && layout != runLayout ? 1 : 0;
    firstChannels = firstChannels == 0 ? (int) layout : firstChannels;
    runLayout = layout;
    confRev = (int) (layout >> 32);
  }

  /** Whether the dataset has another size than at first, so that positions mean something else. */
  boolean resized() {
    return (int) runLayout != firstChannels;
  }

  private void findFloats() {
    for (int channel = 0; channel < positions.length; channel++) {
      window.floats[channel] |= held.looksFloat(channel);
    }
  }

  private void restart() {
    Backlog suspects = sequencer.suspects.held;
    for (int entry = 0; entry < suspects.size; entry++) {
      suspects.load(entry, scratch);
      held.add(scratch);
    }
    countJump();
    breakRun();
  }

  private void countJump() {
    int count = sequencer.suspects.held.counts[0];
    if (count == 0) {
      rates.wrappedAt(sequencer.highestCount + 1);
    } else {
      tally.lost += Math.max(0, sequencer.stepTo(count) - 1);
    }
    sequencer.suspects.clear();
  }

  /** Ends the run, for a cause other than silence. */
  private void breakRun() {
    flush();
    running = false;
    tally.restarts++;
    for (StreamListener listener : listeners) {
      listener.interrupt();
    }
  }

  StreamHealth health() {
    return new StreamHealth(
        svId,
        heard,
        rateKnown ? clock.rateHz : 0,
        synch,
        simulated,
        tally.samples,
        tally.lost,
        tally.bridged,
        tally.duplicates,
        tally.late,
        tally.stray,
        tally.conflicts,
        tally.restarts,
        tally.silences,
        tally.badQuality,
        tally.simulatedIgnored);
  }
}
