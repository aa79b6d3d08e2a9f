package io.faultline.ingest.stream;

import io.faultline.ingest.Sample;
import io.faultline.ingest.sv.Asdu;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One svID through time. A run begins by holding readings back until the rate and the time are
 * known, and lasts until the counter jumps, the dataset changes or the stream goes silent.
 */
final class Stream {
  /** A stream that has sent nothing for this long has stopped. */
  static final long SILENT_NS = Sequencer.HALF_SECOND_NS;

  /** How many samples lie between two checks of the clock for drift. It is a power of two. */
  private static final int STEER_EVERY = 1024;

  /** About a second, in which a crystal drifts by less than a sample. */
  private static final int CHECKS_OF_A_FLICKER = 4;

  /** Stands in for a rate that could not be found, so that samples can still be counted. */
  private static final int BOOKKEEPING_HZ = 4000;

  final String svId;
  final StreamCounters counters = new StreamCounters();
  final SampleClock clock = new SampleClock();
  final PublisherSlips slips = new PublisherSlips();
  final Sequencer sequencer;
  final RecentSamples recent;
  final Acquisition acquisition;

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

  private final StreamReading reading;

  private StreamListener[] listeners = {};

  private @Nullable FastPath fastPath;

  private Stream[] partners = {};

  private long runLayout;
  private boolean awaitsSynch;

  /** How many of the latest steering checks in a row found the unit without its clock. */
  private int checksWithoutSynch;

  Stream(String svId, int[] positions, double nominalHz) {
    this.svId = svId;
    this.positions = positions;
    width = Arrays.stream(positions).max().orElse(0) + 1;
    reading = new StreamReading(positions.length);
    acquisition = new Acquisition(positions.length, nominalHz);
    sequencer = new Sequencer(positions.length, nominalHz, counters, this::announce);
    recent = sequencer.recent;
  }

  void listen(StreamListener listener) {
    listeners = Arrays.copyOf(listeners, listeners.length + 1);
    listeners[listeners.length - 1] = listener;
  }

  /** After each sample, a feeder says whether the next may take the fast path. */
  void offer(@Nullable FastPath way) {
    fastPath = listeners.length == 1 ? way : null;
    if (way != null) {
      way.flagSamples(clockFlag());
    }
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
      long index = sequencer.ready;
      FastPath way = fastPath;
      if (way == null || isSteered(index) || !way.take(index, frame, asdu, capturedNs)) {
        recent.put(index, frame, asdu, positions);
        announce();
      }
    } else {
      takeUnusual(frame, asdu, ordinal, frameAsdus, capturedNs);
    }
  }

  private static long layout(Asdu asdu) {
    return (long) asdu.confRev << 32 | asdu.channels;
  }

  private void takeUnusual(byte[] frame, Asdu asdu, int ordinal, int frameAsdus, long capturedNs) {
    channels = asdu.channels;
    slips.note(frame, asdu, this);
    if (channels < width) {
      counters.tooNarrow++;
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
      acquisition.forgetAgreement();
      breakRun(); // the counter now tells the time
    }
    if (!running) {
      asdus = frameAsdus;
      acquisition.rates.declare(asdu);
      if (acquisition.add(reading)) {
        tryToStart(acquisition.held.full());
      }
    } else if (!sequencer.take(reading)) {
      acquisition.takeOver(sequencer.misfits.held);
      jump();
    }
  }

  /** The time of the newest sample that has been read. */
  long newestNs() {
    return clock.timeNs(newest());
  }

  private long newest() {
    return Math.max(sequencer.highest, acquisition.highest);
  }

  void endIfSilent(long nowNs) {
    if (heard && nowNs - stampNs > SILENT_NS) {
      counters.silences++;
      flush();
      end();
    }
  }

  /** Releases everything that is held back. */
  void flush() {
    while (!running && acquisition.held.size > 0) {
      tryToStart(true);
    }
    if (running) {
      sequencer.flush();
      sequencer.misfits.discard();
    }
  }

  /** Drops the present publisher for another. */
  void abandon() {
    acquisition.held.size = 0;
    flush();
    end();
  }

  /** Whether any frame has come, usable or not. */
  boolean seen() {
    return heard || counters.samples + counters.tooNarrow + counters.simulatedIgnored > 0;
  }

  void end() {
    heard = running = false;
    acquisition.forgetAgreement();
    for (StreamListener listener : listeners) {
      listener.end();
    }
  }

  private static boolean isSteered(long index) {
    return (index & (STEER_EVERY - 1)) == 0;
  }

  private void announce() {
    if (isSteered(sequencer.ready)) {
      steer();
    }
    for (StreamListener listener : listeners) {
      listener.advance(this);
    }
  }

  /** A unit that has lost its clock drifts, so its time is then kept near the stamps. */
  private void steer() {
    if (synch == 0 || !clock.absolute) {
      clock.steer(sequencer.highest, stampNs);
    }
    checksWithoutSynch = synch == 0 ? Math.min(checksWithoutSynch + 1, CHECKS_OF_A_FLICKER + 1) : 0;
    awaitsSynch |=
        synch == 0 && (checksWithoutSynch > CHECKS_OF_A_FLICKER || !clock.followsCounter());
  }

  /** {@link Sample#UNSYNCHRONISED}, or 0. */
  int clockFlag() {
    return synch != 0 && clock.followsCounter() ? 0 : Sample.UNSYNCHRONISED;
  }

  private void tryToStart(boolean lastChance) {
    int rateHz = acquisition.findRate(lastChance);
    if (rateHz == RateFinder.UNKNOWN && !lastChance) {
      return;
    }
    rateKnown = rateHz != RateFinder.UNKNOWN;
    awaitsSynch = !acquisition.synchronised();
    noteLayout(acquisition.layout());
    acquisition.start(
        clock, sequencer, rateKnown ? rateHz : BOOKKEEPING_HZ, asdus, partnerDelayNs());
    sequencer.outlivesJumps = !clock.absolute || (partners.length == 0 && acquisition.agreed());
    running = true;
    fastPath = null;
    if (!acquisition.release(sequencer, counters)) {
      jump();
    }
  }

  private long partnerDelayNs() {
    for (Stream partner : partners) {
      if (partner.running && partner.clock.absolute) {
        return partner.stampNs - partner.clock.counterTimeNs(partner.newest());
      }
    }
    return 0;
  }

  private void noteLayout(long layout) {
    counters.revisions += firstChannels != 0 && layout != runLayout ? 1 : 0;
    firstChannels = firstChannels == 0 ? (int) layout : firstChannels;
    runLayout = layout;
    confRev = (int) (layout >> 32);
  }

  /** Whether the dataset has another size than at first, so that positions mean something else. */
  boolean resized() {
    return (int) runLayout != firstChannels;
  }

  private void jump() {
    int count = sequencer.misfits.held.get(0).count;
    if (count == 0) {
      acquisition.rates.wrappedAt(sequencer.highestCount + 1);
    } else {
      counters.lost += Math.max(0, sequencer.stepTo(count) - 1);
    }
    sequencer.misfits.clear();
    breakRun();
  }

  /** Ends the run, for a cause other than silence. */
  private void breakRun() {
    flush();
    running = false;
    counters.restarts++;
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
        counters.samples,
        counters.lost,
        counters.bridged,
        counters.duplicates,
        counters.late,
        counters.stray,
        counters.conflicts,
        counters.restarts,
        counters.silences,
        counters.badQuality,
        counters.simulatedIgnored);
  }
}
