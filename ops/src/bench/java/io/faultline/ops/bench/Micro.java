package io.faultline.ops.bench;

import static io.faultline.ops.bench.Benchmarks.figure;
import static io.faultline.ops.bench.Benchmarks.number;

import java.util.Collection;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.openjdk.jmh.util.Statistics;

/** Runs the JMH benchmarks, with the options that {@code run} has. */
final class Micro {
  private Micro() {}

  static void frame(boolean quick) throws RunnerException {
    for (RunResult run : run(FrameBenchmark.class, quick)) {
      Result<?> result = run.getPrimaryResult();
      figure(
          result.getLabel(),
          number(result.getScore(), "ns a frame, +/- ") + number(result.getScoreError(), ""));
    }
  }

  static void first(boolean quick) throws RunnerException {
    for (RunResult run : run(FirstBenchmark.class, quick)) {
      Statistics times = run.getPrimaryResult().getStatistics();
      figure(
          run.getParams().getParam("turbines") + " turbines",
          "median %s, 99th percentile %s (n = %s)"
              .formatted(
                  number(times.getPercentile(50), "us"),
                  number(times.getPercentile(99), "us"),
                  times.getN()));
    }
  }

  private static Collection<RunResult> run(Class<?> benchmark, boolean quick)
      throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(benchmark.getName())
                .jvmArgs("@" + Benchmarks.LAUNCHER + "-run.options")
                .forks(quick ? 1 : 2)
                .warmupIterations(3)
                .warmupTime(TimeValue.milliseconds(quick ? 500 : 1000))
                .measurementIterations(quick ? 3 : 5)
                .measurementTime(TimeValue.milliseconds(quick ? 300 : 1000))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build())
        .run();
  }
}
