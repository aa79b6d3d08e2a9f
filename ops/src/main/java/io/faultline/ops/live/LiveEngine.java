package io.faultline.ops.live;

import io.faultline.ingest.InputException;
import io.faultline.ingest.capture.LiveCapture;
import io.faultline.ops.event.Event;
import io.faultline.ops.site.Site;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Locates faults on live interfaces until it is closed.
 *
 * <pre>
 * faultline-capture: interfaces, decoding, alignment -> ring -> faultline-locate: trigger, first
 * faultline-keeper:  drop counters, interfaces that come back, warnings
 * </pre>
 */
public final class LiveEngine implements AutoCloseable {
  private static final long KEEP_EVERY_NS = 250_000_000;

  private final LiveCapture capture;
  private final HotPath path;
  private final Thread reader;
  private final Thread keeper;
  private volatile boolean stopping;
  private volatile @Nullable LiveHealth last;

  private LiveEngine(
      LiveCapture capture, HotPath path, LiveOptions options, Consumer<String> warnings) {
    this.capture = capture;
    this.path = path;
    reader = new Thread(() -> read(options), "faultline-capture");
    keeper = new Thread(() -> keep(new Announcer(warnings)), "faultline-keeper");
    reader.setDaemon(true);
    keeper.setDaemon(true);
  }

  /**
   * Warms the fault path, which publishes nothing, and returns once it is listening.
   *
   * @param events called from cold threads, one call at a time; it must only queue
   * @param warnings takes kernel and ring losses and oddities of the streams, from a cold thread;
   *     it must only queue. Interfaces that are down and blind feeders are in {@link #health}
   * @throws InputException at once, when libpcap, the privilege or an interface is missing
   */
  public static LiveEngine start(
      Site site, LiveOptions options, Consumer<Event> events, Consumer<String> warnings)
      throws InputException {
    // Frames must not pile up during the warm-up, and a mistake must not wait for it.
    LiveCapture.open(options.interfaces()).close();
    WarmUp.run(site);
    HotPath path = new HotPath(site, options, events);
    System.gc(); // returns the warm-up's memory, while a pause is still harmless
    LiveEngine engine;
    try {
      engine = new LiveEngine(LiveCapture.open(options.interfaces()), path, options, warnings);
    } catch (InputException e) {
      path.close();
      throw e;
    }
    engine.reader.start();
    engine.keeper.start();
    return engine;
  }

  /** A snapshot, from any thread. It costs the hot path nothing. */
  public LiveHealth health() {
    LiveHealth closing = last;
    return closing != null ? closing : path.health(capture.health());
  }

  /** Stops listening, and returns once every open event has had its last record. */
  @Override
  public synchronized void close() {
    if (stopping) {
      return;
    }
    stopping = true;
    LockSupport.unpark(keeper);
    join(reader);
    join(keeper);
    capture.close();
    last = health();
    path.close();
  }

  private void read(LiveOptions options) {
    while (!stopping) {
      capture.poll(path, options.waiting());
    }
  }

  private void keep(Announcer announcer) {
    while (!stopping) {
      capture.maintain();
      announcer.review(health(), path.bus.notices(), path.failure(), System.nanoTime());
      LockSupport.parkNanos(KEEP_EVERY_NS);
    }
  }

  /** An interrupt must not cut this short: a handle that is closed under its reader crashes. */
  private static void join(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
