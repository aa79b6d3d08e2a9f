package io.faultline.ingest.stream;

import io.faultline.ingest.Sample;
import io.faultline.ingest.SampleSink;
import org.jspecify.annotations.Nullable;

/**
 * Makes one feeder's samples from its currents and its voltages. Two streams are aligned by their
 * counters, at the rate of the slower one.
 */
final class FeederJoin implements StreamListener {
  /** How long one stream waits for the other before the sample counts as lost. */
  static final double MOST_SKEW_S = 0.025;

  /** How far back a run may begin, with room for the samples that wait behind a gap. */
  private static final int REACH = RecentSamples.SIZE * 7 / 8;

  final String name;
  final PhaseReader currents;
  final PhaseReader voltages;

  /** Whether any sample had values that were fit to use. */
  boolean served;

  /** Whether the latest sample was lost because one stream lagged the other. */
  boolean skewed;

  /** Whether two streams were ever found running without a common clock. */
  boolean lackedClock;

  private final int feeder;
  private final double nominalHz;
  private final SampleSink sink;
  private final Sample sample = new Sample();
  private final @Nullable FastPath fastPath;
  private boolean running;
  private boolean open;

  private long next;

  /** The last instant that had come while the streams could not be joined. */
  private long refusedUntil = Long.MIN_VALUE;

  FeederJoin(
      int feeder,
      String name,
      PhaseReader currents,
      PhaseReader voltages,
      double nominalHz,
      SampleSink sink) {
    this.feeder = feeder;
    this.name = name;
    this.currents = currents;
    this.voltages = voltages;
    this.nominalHz = nominalHz;
    this.sink = sink;
    fastPath = FastPath.of(feeder, currents, voltages, sink);
    currents.stream.listen(this);
    if (joined()) {
      voltages.stream.listen(this);
      currents.stream.pairWith(voltages.stream);
      voltages.stream.pairWith(currents.stream);
    }
  }

  boolean joined() {
    return currents.stream != voltages.stream;
  }

  boolean commonClock() {
    Stream one = currents.stream;
    Stream other = voltages.stream;
    return one.synch != 0 && one.synch == other.synch && one.clock.absolute && other.clock.absolute;
  }

  boolean rateFits(Stream stream) {
    int rateHz = stream.clock.rateHz;
    return stream.rateKnown
        && rateHz >= Sample.MIN_PER_CYCLE * nominalHz
        && rateHz <= Sample.MAX_PER_CYCLE * nominalHz;
  }

  private boolean fit(Stream stream) {
    return rateFits(stream) && !stream.resized();
  }

  @Override
  public void advance(Stream stream) {
    if (joined()) {
      advanceBoth(stream);
    } else if (running || fit(stream)) {
      long index = stream.sequencer.ready;
      int flags = currents.read(index) | voltages.read(index);
      stream.counters.countQuality(index, flags);
      emit(stream, index, flags, stream.newestNs(), stream.stampNs);
      boolean plain = flags == 0 && voltages.alive && !currents.floats() && !voltages.floats();
      stream.offer(plain ? fastPath : null);
    } else {
      end();
    }
  }

  private void advanceBoth(Stream mover) {
    if (!currents.stream.running || !voltages.stream.running) {
      return;
    }

    boolean currentsPace = currents.stream.clock.rateHz <= voltages.stream.clock.rateHz;
    PhaseReader slow = currentsPace ? currents : voltages;
    PhaseReader fast = currentsPace ? voltages : currents;
    Stream pace = slow.stream;
    if (!commonClock() || !fit(pace) || !fit(fast.stream)) {
      lackedClock |= !commonClock();
      end();
      refusedUntil =
          Math.max(pace.sequencer.highest, paced(fast.stream.sequencer.highest, fast.stream, pace));
      return;
    }
    if (!running) {
      next =
          Math.max(refusedUntil + 1, Math.max(earliest(pace, pace), earliest(fast.stream, pace)));
    }
    long both =
        Math.min(pace.sequencer.ready, paced(fast.stream.sequencer.ready, fast.stream, pace));
    long overdue =
        paced(mover.sequencer.ready, mover, pace) - (long) (MOST_SKEW_S * pace.clock.rateHz);
    for (; next <= Math.max(both, overdue); next++) {
      skewed = next > both;
      int slowFlags = slow.read(next);
      pace.counters.countQuality(next, slowFlags);
      long newestNs = Math.max(pace.newestNs(), fast.stream.newestNs());
      emit(pace, next, slowFlags | readAt(fast, pace.clock.rateHz), newestNs, mover.stampNs);
    }
  }

  private int readAt(PhaseReader phases, int paceHz) {
    int rateHz = phases.stream.clock.rateHz;
    long index = rateHz == paceHz ? next : Math.floorDiv(next * rateHz, paceHz);
    long remainder = next * rateHz - index * paceHz;
    int flags =
        remainder == 0
            ? phases.read(index)
            : phases.readBetween(
                index, (double) remainder / paceHz, 2 * Math.PI * nominalHz / rateHz);
    phases.stream.counters.countQuality(index, flags);
    return flags;
  }

  /** The first instant of {@code pace} that {@code stream} can still supply. */
  private static long earliest(Stream stream, Stream pace) {
    long index = Math.max(stream.sequencer.first, stream.sequencer.ready - REACH);
    return -paced(-index, stream, pace);
  }

  /** The last instant of {@code pace} at or before an index of {@code stream}. */
  private static long paced(long index, Stream stream, Stream pace) {
    int rateHz = stream.clock.rateHz;
    return rateHz == pace.clock.rateHz ? index : Math.floorDiv(index * pace.clock.rateHz, rateHz);
  }

  private void emit(Stream pace, long index, int flags, long newestNs, long capturedNs) {
    served |= (flags & (Sample.LOST | Sample.BAD_QUALITY)) == 0;
    sample.feeder = feeder;
    sample.flags = flags | pace.clockFlag() | (running ? 0 : Sample.RESTART);
    sample.rateHz = pace.clock.rateHz;
    sample.timeNs = pace.clock.timeNs(index);
    sample.newestNs = newestNs;
    sample.capturedNs = capturedNs;
    sample.ia = currents.a;
    sample.ib = currents.b;
    sample.ic = currents.c;
    sample.va = voltages.a;
    sample.vb = voltages.b;
    sample.vc = voltages.c;
    running = open = true;
    sink.accept(sample);
  }

  @Override
  public void interrupt() {
    running = false;
    refusedUntil = Long.MIN_VALUE;
  }

  @Override
  public void end() {
    interrupt();
    if (open) {
      open = false;
      sample.feeder = feeder;
      sample.flags = Sample.END;
      sink.accept(sample);
    }
  }
}
