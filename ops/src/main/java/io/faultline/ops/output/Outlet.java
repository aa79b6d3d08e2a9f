package io.faultline.ops.output;

import io.faultline.ops.store.Backlog;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** One output's queue and thread. Whatever the output does, {@link #offer} returns at once. */
public final class Outlet<T> {
  /** An output, which may take as long as it likes. */
  public interface Sink<T> {
    void deliver(T item) throws InterruptedException;

    /** Called between items, a few times a second. */
    default void maintain() throws InterruptedException {}
  }

  private static final long TICK_MS = 250;
  private static final long NEVER = Long.MIN_VALUE;

  private final String name;
  private final Backlog<T> queue;
  private final Sink<T> sink;
  private final Thread thread;
  private final AtomicLong offered = new AtomicLong();
  private final AtomicLong handled = new AtomicLong();
  private final AtomicLong failed = new AtomicLong();
  private volatile long busySinceNs = NEVER;
  private volatile @Nullable String defect;
  private volatile boolean closing;

  public Outlet(String name, Backlog<T> queue, Sink<T> sink) {
    this.name = name;
    this.queue = queue;
    this.sink = sink;
    thread = new Thread(this::run, "faultline-" + name);
    thread.setDaemon(true);
  }

  /** An output that also has work to do between items. */
  public static <T> Sink<T> sink(Sink<T> delivery, Runnable maintenance) {
    return new Sink<>() {
      @Override
      public void deliver(T item) throws InterruptedException {
        delivery.deliver(item);
      }

      @Override
      public void maintain() {
        maintenance.run();
      }
    };
  }

  public void start() {
    thread.start();
  }

  public String name() {
    return name;
  }

  public void offer(T item) {
    offered.incrementAndGet();
    queue.add(item);
  }

  /** Items not yet delivered, with the one in hand. */
  public long waiting() {
    // Read in this order, the count can be too high for an instant, but never too low.
    long gone = handled.get() + queue.dropped();
    return offered.get() - gone;
  }

  public long dropped() {
    return queue.dropped() + failed.get();
  }

  /** How long the item in hand has taken so far. */
  long busyMs() {
    long sinceNs = busySinceNs;
    return sinceNs == NEVER ? 0 : TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - sinceNs);
  }

  /** What the output threw, until it next delivers an item. */
  @Nullable String defect() {
    return defect;
  }

  private void run() {
    long nextTickNs = System.nanoTime();
    try {
      while (!closing || queue.size() > 0) {
        if (System.nanoTime() - nextTickNs >= 0) {
          maintain();
          nextTickNs = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(TICK_MS);
        }
        T item = queue.poll(TICK_MS);
        if (item != null) {
          deliver(item);
        }
      }
      maintain();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void deliver(T item) throws InterruptedException {
    busySinceNs = System.nanoTime();
    try {
      sink.deliver(item);
      defect = null;
    } catch (RuntimeException e) {
      failed.incrementAndGet();
      defect = e.toString();
    }
    busySinceNs = NEVER;
    handled.incrementAndGet();
  }

  private void maintain() throws InterruptedException {
    try {
      sink.maintain();
    } catch (RuntimeException e) {
      defect = e.toString();
    }
  }

  /** Lets the thread end when its queue is empty. */
  void finish() {
    closing = true;
  }

  /** Delivers what is queued, for at most so long. Returns whether the thread has ended. */
  public boolean close(long patienceMs) {
    finish();
    try {
      thread.join(patienceMs);
      thread.interrupt();
      thread.join(TICK_MS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return !thread.isAlive();
  }
}
