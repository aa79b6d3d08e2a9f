package io.faultline.ops.service;

import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns SIGTERM and Ctrl-C into an orderly stop with exit status 0. */
public final class Termination implements AutoCloseable {
  private static final long PATIENCE_S = 15;

  private final CountDownLatch asked = new CountDownLatch(1);
  private final CountDownLatch stopped = new CountDownLatch(1);
  private final Thread hook = new Thread(this::onSignal, "faultline-stop");

  /** Begins to watch for the signals. Close it after whatever has to be stopped. */
  public Termination() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Waits at most so long, and returns whether a signal has come. An interrupt counts as one. */
  public boolean await(Duration patience) {
    try {
      return asked.await(patience.toNanos(), TimeUnit.NANOSECONDS);
    } catch (InterruptedException e) {
      return true; // The flag stays clear, or the outputs would get no time to finish.
    }
  }

  private void onSignal() {
    asked.countDown();
    boolean orderly = false;
    try {
      orderly = stopped.await(PATIENCE_S, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    // Left alone, the JVM would report the signal as status 143.
    Runtime.getRuntime().halt(orderly ? 0 : 1);
  }

  @Override
  public void close() {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException alreadyStopping) {
      stopped.countDown();
    }
  }
}
