package io.faultline.ops.study;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/**
 * Runs a plan. Cases are worked on in parallel but counted in the order of their numbers, so the
 * result is the same on any number of threads.
 */
public final class Study {
  /** Where the stopping rule gives up. */
  private static final int MOST_CASES_BY_RULE = 100_000;

  /** The rule is tried this often, and then at each further 1 % of the cases so far. */
  private static final int CHECK_EVERY = 20;

  /** Fewer cases can meet the rule by luck, or when all faults are weak. */
  private static final int LEAST_CASES_BY_RULE = 200;

  private static final int CASES_AHEAD_PER_THREAD = 8;

  /** Told of each check of the stopping rule. */
  @FunctionalInterface
  public interface Progress {
    void reached(int cases, double neighbourPercent);
  }

  /** A point of the convergence curve. */
  record Check(int cases, double neighbourPercent, double meanErrorPercent) {}

  final Plan plan;
  final Tally tally;
  final List<Check> checks = new ArrayList<>();

  private final Neighbours neighbours = new Neighbours();
  private final Function<Case, Result> trial;
  private int nextCheck = CHECK_EVERY;

  public Study(Plan plan) {
    this(plan, new Trial(plan.bench())::run);
  }

  Study(Plan plan, Function<Case, Result> trial) {
    this.plan = plan;
    this.trial = trial;
    tally = new Tally(plan.bench().model());
  }

  /** Runs the cases, and writes each as a row of CSV. */
  public void run(int threads, Writer csv, Progress progress) throws IOException {
    int most = plan.cases().orElse(MOST_CASES_BY_RULE);
    CaseCsv rows = new CaseCsv(plan.bench().model(), csv);
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    Deque<CompletableFuture<Result>> ahead = new ArrayDeque<>();
    try {
      for (int done = 0; done < most; ) {
        while (ahead.size() < threads * CASES_AHEAD_PER_THREAD && done + ahead.size() < most) {
          Case drawn = Case.draw(plan, done + ahead.size() + 1);
          ahead.add(CompletableFuture.supplyAsync(() -> trial.apply(drawn), pool));
        }
        Result result = ahead.remove().join();
        rows.write(result);
        tally.add(result);
        neighbours.add(result.faultAmps());
        if (++done == nextCheck || done == most) {
          most = check(done, progress) ? done : most;
        }
      }
    } catch (CompletionException failed) {
      throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
    } finally {
      pool.shutdownNow();
    }
  }

  /** Says whether to stop. */
  private boolean check(int cases, Progress progress) {
    double meanPercent = tally.errors(Method.FINAL, Group.ALL, Group.ALL).mean();
    checks.add(new Check(cases, neighbours.percent(), meanPercent));
    progress.reached(cases, neighbourPercent());
    nextCheck = cases + Math.max(CHECK_EVERY, cases / 100);
    return plan.cases().isEmpty() && cases >= LEAST_CASES_BY_RULE && converged();
  }

  double neighbourPercent() {
    return checks.get(checks.size() - 1).neighbourPercent();
  }

  boolean converged() {
    return neighbourPercent() >= Neighbours.ENOUGH_PERCENT;
  }
}
