package io.faultline.ops.service;

import io.faultline.ingest.InputException;
import io.faultline.ops.event.Event;
import io.faultline.ops.store.Announcement;
import io.faultline.ops.store.Backlog;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Puts records on disk before they are announced. A {@code first} never waits for that, and when
 * the disk is full or stuck nothing does: the record goes out marked, and is stored later.
 */
final class Recorder implements Consumer<Event> {
  /** The store, as the recorder uses it, from one thread. */
  interface Disk {
    long add(Event event) throws InputException;

    /** Work for the gaps between records. */
    void maintain() throws InputException;

    void close();
  }

  private static final long PATIENCE_MS = 2000;
  private static final long BACKLOG_BYTES = 16 << 20;
  private static final long RETRY_MS = 500;

  private static final class Pending {
    final Event event;
    final long deadlineNs = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(PATIENCE_MS);
    final CountDownLatch tried = new CountDownLatch(1);
    volatile long seq;

    Pending(Event event) {
      this.event = event;
    }
  }

  private final Disk disk;
  private final Consumer<Announcement> outputs;
  private final Outlet<Pending> writer;
  private final Outlet<Pending> announcer;
  private final AtomicLong stored = new AtomicLong();
  private volatile @Nullable String failure;

  Recorder(Disk disk, Consumer<Announcement> outputs) {
    this.disk = disk;
    this.outputs = outputs;
    writer = new Outlet<>("store", backlog(), new Writer());
    announcer = new Outlet<>("announcer", backlog(), this::announce);
    writer.start();
    announcer.start();
  }

  private static Backlog<Pending> backlog() {
    return Backlog.ofEvents(BACKLOG_BYTES, pending -> pending.event);
  }

  @Override
  public void accept(Event event) {
    Pending pending = new Pending(event);
    if (event.stage() == Event.Stage.FIRST) {
      outputs.accept(Announcement.of(event));
    } else {
      announcer.offer(pending);
    }
    writer.offer(pending);
  }

  private void announce(Pending pending) throws InterruptedException {
    long waitNs = problem() == null ? pending.deadlineNs - System.nanoTime() : 0;
    boolean tried = pending.tried.await(waitNs, TimeUnit.NANOSECONDS);
    long seq = tried ? pending.seq : 0;
    outputs.accept(new Announcement(pending.event, seq, seq == 0));
  }

  Outlet<?> outlet() {
    return writer;
  }

  long stored() {
    return stored.get();
  }

  /** Why records are not reaching the disk; null when they are. */
  @Nullable String problem() {
    String known = failure;
    return known == null && writer.busyMs() >= PATIENCE_MS ? "the disk does not answer." : known;
  }

  void finishAnnouncing() {
    announcer.close(PATIENCE_MS + RETRY_MS);
  }

  /** Stores what is queued, if the disk allows. */
  void close() {
    if (writer.close(PATIENCE_MS)) {
      disk.close();
    }
  }

  private final class Writer implements Outlet.Sink<Pending> {
    @Override
    public void deliver(Pending pending) throws InterruptedException {
      while (true) {
        try {
          pending.seq = disk.add(pending.event);
          stored.incrementAndGet();
          failure = null;
          return;
        } catch (InputException e) {
          failure = e.getMessage();
        } finally {
          pending.tried.countDown();
        }
        Thread.sleep(RETRY_MS);
      }
    }

    @Override
    public void maintain() {
      try {
        disk.maintain();
        failure = null;
      } catch (InputException e) {
        failure = e.getMessage();
      }
    }
  }
}
