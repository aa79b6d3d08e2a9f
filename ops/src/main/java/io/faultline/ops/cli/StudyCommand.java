package io.faultline.ops.cli;

import io.faultline.captures.sim.NoSteadyStateException;
import io.faultline.ops.site.SiteException;
import io.faultline.ops.study.Bench;
import io.faultline.ops.study.Place;
import io.faultline.ops.study.Plan;
import io.faultline.ops.study.Report;
import io.faultline.ops.study.Study;
import io.faultline.ops.text.Plain;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "study",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Measures the locator's accuracy on a feeder, with simulated faults.")
final class StudyCommand extends BaseCommand {
  private static final long PROGRESS_EVERY_NS = TimeUnit.SECONDS.toNanos(5);

  @Mixin private BenchOptions options;

  @Option(
      names = "--cases",
      paramLabel = "N",
      description = "By default, until 99%% have another within 10 A of fault current.")
  private @Nullable Integer cases;

  @Option(names = "--seed", paramLabel = "S", description = "Default: 1.")
  private long seed = 1;

  @Option(names = "--places", paramLabel = "N", description = "Fault places. Default: 17.")
  private int places = 17;

  @Option(
      names = "--ohms",
      split = ",",
      paramLabel = "R",
      description = "Fault resistances. Default: 0,5,10,25,40,50.")
  private double[] ohms = {0, 5, 10, 25, 40, 50};

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for cases.csv and report.html. Default: faultline-study.")
  private Path folder = Path.of("faultline-study");

  @Option(names = "--format", paramLabel = "FORMAT", description = "text, json or csv.")
  private Format format = Format.TEXT;

  private long startedNs;
  private long shownNs;

  @Override
  public Integer call() throws SiteException, IOException {
    Study study = new Study(plan());
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw usage("--out " + folder + " is a file. Give a folder.");
    } else if (!Files.exists(folder)) {
      Files.createDirectories(folder);
    }
    Path csv = folder.resolve("cases.csv");
    run(study, csv);
    Report report = new Report(study, options.typed());
    out()
        .print(
            switch (format) {
              case TEXT -> report.text();
              case JSON -> report.json() + "\n";
              case CSV -> report.csv();
            });
    out().flush();
    Path page = Files.writeString(folder.resolve("report.html"), report.html());
    err()
        .println(
            Plain.line(
                "Wrote "
                    + page
                    + " and "
                    + csv
                    + " in "
                    + seconds(System.nanoTime() - startedNs)
                    + "."));
    return Exit.DONE;
  }

  private Plan plan() throws SiteException {
    OptionalInt count = cases == null ? OptionalInt.empty() : OptionalInt.of(cases);
    options.within("--cases", count.orElse(1), 1, 10_000_000);
    options.within("--places", places, 2, 1000);
    options.within("--threads", threads, 1, 1024);
    options.within("the number of --ohms", ohms.length, 1, 100);
    List<Double> resistances =
        Arrays.stream(ohms)
            .map(value -> options.within("--ohms", value, 0, BenchOptions.MOST_OHMS))
            .sorted()
            .distinct()
            .boxed()
            .toList();
    Bench bench = options.read(this, null);
    return new Plan(bench, seed, count, Place.spread(bench.model(), places), resistances);
  }

  /** An earlier study's files stay until this one is complete. */
  private void run(Study study, Path csv) throws SiteException, IOException {
    Path partial = folder.resolve("cases.csv.part");
    startedNs = System.nanoTime();
    shownNs = startedNs;
    err().println("Simulating faults on " + threads + (threads == 1 ? " thread." : " threads."));
    try (Writer rows = Files.newBufferedWriter(partial)) {
      study.run(threads, rows, this::showProgress);
    } catch (NoSteadyStateException weak) {
      Files.delete(partial);
      throw options.refuse(weak);
    }
    Files.move(partial, csv, StandardCopyOption.REPLACE_EXISTING);
  }

  private void showProgress(int done, double neighbourPercent) {
    long nowNs = System.nanoTime();
    if (nowNs - shownNs < PROGRESS_EVERY_NS) {
      return;
    }
    shownNs = nowNs;
    err()
        .println(
            cases == null
                ? String.format(
                    Locale.ROOT,
                    "%d cases; %.1f %% have a neighbour, of the 99 %% needed",
                    done,
                    neighbourPercent)
                : done
                    + " of "
                    + cases
                    + " cases; about "
                    + seconds((nowNs - startedNs) / done * (cases - done))
                    + " to go");
  }

  private static String seconds(long ns) {
    return Math.round(ns / 1e9) + " s";
  }
}
