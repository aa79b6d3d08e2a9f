package io.faultline.ops.study;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;

/**
 * Works on numbered cases in parallel, and hands them over in the order of their numbers, so that a
 * study's result is the same on any number of threads.
 */
final class InOrder {
  private static final int CASES_AHEAD_PER_THREAD = 8;

  /** Takes a finished case, and says whether to go on. */
  @FunctionalInterface
  interface Taker<T> {
    boolean take(T result) throws IOException;
  }

  private InOrder() {}

  /** Runs the cases from 1 to {@code most}. */
  static <T> void run(int threads, int most, IntFunction<T> work, Taker<T> taker)
      throws IOException {
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    Deque<CompletableFuture<T>> ahead = new ArrayDeque<>();
    try {
      int started = 0;
      do {
        while (ahead.size() < threads * CASES_AHEAD_PER_THREAD && started < most) {
          int number = ++started;
          ahead.add(CompletableFuture.supplyAsync(() -> work.apply(number), pool));
        }
      } while (!ahead.isEmpty() && taker.take(ahead.remove().join()));
    } catch (CompletionException failed) {
      throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
    } finally {
      pool.shutdownNow();
    }
  }
}
