package io.faultline.ingest.ring;

import java.lang.invoke.VarHandle;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Lets one thread sleep until another has work for it. Disruptor's own blocking strategies take a
 * lock that the sleeper may hold, and its sleeping ones wake on a timer.
 */
final class Doorbell {
  private volatile @Nullable Thread sleeper;

  /** After this the sleeper must look for work once more, and only then {@link #sleep}. */
  void prepare() {
    sleeper = Thread.currentThread();
  }

  /** May return early. */
  void sleep() {
    LockSupport.park(this);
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
