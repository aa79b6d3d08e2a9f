package io.faultline.ops.pipeline;

import java.util.concurrent.locks.LockSupport;

/** Runs a job each time that it is woken. Waking it takes no lock and allocates nothing. */
final class ColdThread {
  private final Thread thread;
  private volatile boolean closing;

  ColdThread(String name, Runnable job) {
    thread =
        new Thread(
            () -> {
              while (!closing) {
                job.run();
                LockSupport.park();
              }
              job.run();
            },
            name);
    thread.setDaemon(true);
  }

  ColdThread start() {
    thread.start();
    return this;
  }

  void wake() {
    LockSupport.unpark(thread);
  }

  /** Returns when the job has run for the last time. */
  void close() {
    closing = true;
    wake();
    try {
      thread.join();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
