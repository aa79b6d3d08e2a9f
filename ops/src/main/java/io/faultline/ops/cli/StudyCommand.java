package io.faultline.ops.cli;

import io.faultline.captures.sim.NoSteadyStateException;
import io.faultline.dsp.FaultType.Family;
import io.faultline.ops.site.Site;
import io.faultline.ops.site.SiteException;
import io.faultline.ops.site.SiteFeeder;
import io.faultline.ops.site.SiteReader;
import io.faultline.ops.study.DisturbanceStudy;
import io.faultline.ops.study.Place;
import io.faultline.ops.study.Plan;
import io.faultline.ops.study.Report;
import io.faultline.ops.study.Study;
import io.faultline.ops.study.TestBench;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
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
  private static final int USUAL_DISTURBANCES = 2000;

  /** Writes a study's rows. */
  @FunctionalInterface
  private interface Run {
    void write(Writer rows) throws IOException;
  }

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
      description = "Fault resistances. Default: 0,5,10,25,40,50, or 0,1 with --arcs.")
  private double @Nullable [] ohms;

  @Option(
      names = "--types",
      split = ",",
      paramLabel = "FAMILY",
      description = "SLG, DLG, LL or 3P. Default: all, or SLG with --arcs.")
  private @Nullable List<String> types;

  @Option(
      names = "--arcs",
      paramLabel = "KIND",
      description = "Gives each fault an arc: lasting, or strikes that go out by themselves.")
  private Plan.Arcs arcs = Plan.Arcs.NONE;

  @Option(
      names = "--disturbances",
      description =
          "In place of faults on the feeder, runs 2000 disturbances (or --cases) and counts false locations.")
  private boolean disturbances;

  @Option(
      names = "--locate-with",
      paramLabel = "SITE",
      description =
          "Simulates --site, but gives the locator this file: it shows what a wrong or missing value costs.")
  private @Nullable Path toldFile;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each core.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "The folder for the report and the cases. Default: faultline-study.")
  private Path folder = Path.of("faultline-study");

  @Option(names = "--format", paramLabel = "FORMAT", description = "text, json or csv.")
  private Format format = Format.TEXT;

  @Override
  public Integer call() throws SiteException, IOException {
    options.within("--cases", cases == null ? 1 : cases, 1, 10_000_000);
    options.within("--threads", threads, 1, 1024);
    StudyProgress progress = new StudyProgress(err());
    progress.showEnd(disturbances ? studyDisturbances(progress) : studyAccuracy(progress));
    return Exit.DONE;
  }

  private List<Path> studyAccuracy(StudyProgress progress) throws SiteException, IOException {
    Study study = new Study(plan());
    Integer count = cases;
    Study.Progress shown =
        count == null
            ? progress::showStoppingRule
            : (done, percent) -> progress.showShare(done, count);
    Path csv = run("cases.csv", rows -> study.run(threads, rows, shown));
    Report report = new Report(study, options.typed());
    print(report::text, report::json, report::csv);
    return List.of(Files.writeString(folder.resolve("report.html"), report.html()), csv);
  }

  private List<Path> studyDisturbances(StudyProgress progress) throws SiteException, IOException {
    if (ohms != null || types != null || arcs != Plan.Arcs.NONE) {
      throw usage("--disturbances draws its own kinds, so it takes no --ohms, --types or --arcs.");
    }
    int count = cases == null ? USUAL_DISTURBANCES : cases;
    DisturbanceStudy study = new DisturbanceStudy(bench(), seed, options.typed());
    Path csv =
        run(
            "disturbances.csv",
            rows -> study.run(count, threads, rows, done -> progress.showShare(done, count)));
    print(study::text, study::json, study::csv);
    return List.of(csv);
  }

  private void print(Supplier<String> text, Supplier<String> json, Supplier<String> csv) {
    out()
        .print(
            switch (format) {
              case TEXT -> text.get();
              case JSON -> json.get() + "\n";
              case CSV -> csv.get();
            });
    out().flush();
  }

  private Plan plan() throws SiteException {
    options.within("--places", places, 2, 1000);
    double[] usualOhms =
        arcs == Plan.Arcs.NONE ? new double[] {0, 5, 10, 25, 40, 50} : new double[] {0, 1};
    double[] chosenOhms = ohms == null ? usualOhms : ohms;
    options.within("the number of --ohms", chosenOhms.length, 1, 100);
    List<Double> resistances =
        Arrays.stream(chosenOhms)
            .map(value -> options.within("--ohms", value, 0, BenchOptions.MOST_OHMS))
            .sorted()
            .distinct()
            .boxed()
            .toList();
    TestBench bench = bench();
    OptionalInt count = cases == null ? OptionalInt.empty() : OptionalInt.of(cases);
    return new Plan(
        bench, seed, count, Place.spread(bench.model(), places), families(), resistances, arcs);
  }

  private TestBench bench() throws SiteException {
    TestBench bench = options.read(this, null);
    if (toldFile == null) {
      return bench;
    }
    Site told = SiteReader.read(toldFile);
    Set<List<String>> spans =
        told.feeder(bench.feeder().name()).map(StudyCommand::spans).orElse(Set.of());
    if (!spans.equals(spans(bench.feeder())) || told.frequencyHz() != bench.site().frequencyHz()) {
      throw usage(
          "--locate-with %s needs a feeder %s with the same nodes and frequency as in --site."
              .formatted(toldFile, bench.feeder().name()));
    }
    return bench.withTold(told);
  }

  private static Set<List<String>> spans(SiteFeeder feeder) {
    return feeder.model().sections().stream()
        .map(span -> List.of(span.from(), span.to()))
        .collect(Collectors.toSet());
  }

  private List<Family> families() {
    if (types == null) {
      return arcs == Plan.Arcs.NONE ? List.of(Family.values()) : List.of(Family.SLG);
    }
    return types.stream().map(this::family).sorted().distinct().toList();
  }

  private Family family(String typed) {
    return switch (typed.toUpperCase(Locale.ROOT)) {
      case "SLG" -> Family.SLG;
      case "DLG" -> Family.DLG;
      case "LL" -> Family.LL;
      case "3P" -> Family.THREE_PHASE;
      default -> throw usage("--types takes SLG, DLG, LL and 3P, with commas between them.");
    };
  }

  /** An earlier study's file stays until this one is complete. */
  private Path run(String name, Run study) throws SiteException, IOException {
    if (Files.exists(folder) && !Files.isDirectory(folder)) {
      throw usage("--out " + folder + " is a file. Give a folder.");
    } else if (!Files.exists(folder)) {
      Files.createDirectories(folder);
    }
    Path partial = folder.resolve(name + ".part");
    err().println("Simulating on " + threads + (threads == 1 ? " thread." : " threads."));
    try (Writer rows = Files.newBufferedWriter(partial)) {
      study.write(rows);
    } catch (NoSteadyStateException weak) {
      Files.delete(partial);
      throw options.refuse(weak);
    }
    return Files.move(partial, folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
  }
}
