package io.faultline.ingest.ring;

import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Lets one thread sleep until another has work for it. Disruptor's own blocking strategies take a
 * lock that the sleeper may hold, and its sleeping ones wake on a timer.
 */
final class Doorbell {
  private static final long LONGEST_SLEEP_NS = 400_000_000;

  private volatile @Nullable Thread sleeper;

  /** After this the sleeper must look for work once more, and only then {@link #sleep}. */
  void prepare() {
    sleeper = Thread.currentThread();
  }

  /** May return early, and never sleeps so long that the thread looks stalled. */
  void sleep() {
    LockSupport.parkNanos(this, LONGEST_SLEEP_NS);
  }

  void cancel() {
    sleeper = null;
  }

  /** Call after publishing the work. */
  void ring() {
    VarHandle.fullFence();
    LockSupport.unpark(sleeper);
  }
}
