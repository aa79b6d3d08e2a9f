package io.faultline.ops.live;

import io.faultline.ingest.capture.InterfaceHealth;
import io.faultline.ingest.capture.LiveCapture;
import io.faultline.ingest.ring.SampleRing;
import io.faultline.ingest.stream.ProcessBus;
import io.faultline.ops.event.Event;
import io.faultline.ops.pipeline.Pipeline;
import io.faultline.ops.site.Site;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Everything between the capture call and the hand-over: process bus, ring and pipeline. */
final class HotPath implements LiveCapture.Receiver, AutoCloseable {
  /** Slots for each feeder: 0.4 s at 4800 samples a second, and 0.13 s at 15,360. */
  private static final int SLOTS_A_FEEDER = 2048;

  private static final int LEAST_SLOTS = 8192;

  final ProcessBus bus;
  final SampleRing ring;
  final Pipeline pipeline;

  private final Site site;
  private long failures;
  private volatile @Nullable Throwable failure;

  HotPath(Site site, LiveOptions options, Consumer<Event> events) {
    this.site = site;
    int feeders = site.feeders().size();
    int slots = Math.max(LEAST_SLOTS, Integer.highestOneBit(2 * feeders - 1) * SLOTS_A_FEEDER);
    pipeline = Pipeline.threaded(site, String.join("+", options.interfaces()), events);
    ring = SampleRing.dropping(slots, feeders, options.waiting(), pipeline);
    bus = new ProcessBus(site.inputs(), site.frequencyHz(), options.testMode(), ring);
  }

  @Override
  public void frame(byte[] bytes, int offset, int length, int linkType, long capturedNs) {
    try {
      bus.frame(bytes, offset, length, linkType, capturedNs);
    } catch (RuntimeException e) {
      failures++; // one frame must not make every feeder deaf
      failure = e;
    }
  }

  @Override
  public void endOfBatch() {
    ring.wake();
  }

  @Override
  public void caughtUp(long nowNs) {
    bus.idle(nowNs);
  }

  /** The latest failure of our own code, on either thread. */
  @Nullable Throwable failure() {
    return failure != null ? failure : ring.failure();
  }

  LiveHealth health(List<InterfaceHealth> interfaces) {
    return new LiveHealth(
        interfaces,
        bus.counts(),
        bus.streams(),
        IntStream.range(0, site.feeders().size()).mapToObj(this::feeder).toList(),
        ring.depth(),
        ring.capacity(),
        ring.dropped(),
        failures + ring.failures());
  }

  private LiveHealth.Feeder feeder(int index) {
    return new LiveHealth.Feeder(
        site.feeders().get(index).name(), bus.problem(index), pipeline.status(index));
  }

  /** Ends open events and waits for their records. No frame may be given from now on. */
  @Override
  public void close() {
    bus.finish();
    ring.close();
    pipeline.close();
  }
}
