package io.faultline.ops.study;

import static io.faultline.ops.study.Numbers.fixed;

import io.faultline.locator.model.Feeder;
import io.faultline.ops.text.Plain;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A finished study, for people and for programs. */
public final class Report {
  private final Study study;
  private final Bench bench;
  private final Feeder feeder;
  private final Tally tally;
  private final List<String> benchOptions;

  /** {@code benchOptions} are those of the command line that {@code simulate} takes too. */
  public Report(Study study, List<String> benchOptions) {
    this.study = study;
    this.benchOptions = List.copyOf(benchOptions);
    bench = study.plan.bench();
    feeder = bench.model();
    tally = study.tally;
  }

  public String text() {
    List<String> parts = new ArrayList<>(List.of(title() + "\n" + lines(summary())));
    tables().forEach(table -> parts.add(table.text()));
    parts.add(lines(notes()));
    if (!tally.troubles.isEmpty()) {
      parts.add("The first cases that went wrong, to be made again:\n" + lines(troubles()));
    }
    return String.join("\n", parts);
  }

  /** One line. */
  public String json() {
    return new Figures(study).summary().toString();
  }

  /** A row for each method and family. */
  public String csv() {
    return new Figures(study).csv();
  }

  /** A page that needs no other file. */
  public String html() {
    return Page.of(this, new Figures(study).plots());
  }

  String title() {
    return Plain.line(
        "Accuracy study of feeder " + bench.feeder().name() + ", " + bench.site().name());
  }

  List<Table> tables() {
    Tables tables = new Tables(tally);
    List<Table> all =
        new ArrayList<>(
            List.of(tables.mean(), tables.max(), tables.counts(feeder.ends().size() > 1)));
    all.add(tables.byResistance(study.plan.ohms()));
    if (!feeder.turbines().isEmpty()) {
      all.add(tables.byConditions());
    }
    return all;
  }

  List<String> summary() {
    Plan plan = study.plan;
    Tally.Counts counts = tally.counts(Group.ALL);
    return List.of(
        "%d simulated faults at %d places, through %s ohm; seed %d."
            .formatted(
                counts.cases,
                plan.places().size(),
                plan.ohms().stream().map(Numbers::plain).collect(Collectors.joining(", ")),
                plan.seed()),
        "The feeder has %d turbines and is %s long, behind a grid of %s MVA."
            .formatted(
                feeder.turbines().size(),
                bench.site().lengthUnit().distance(feeder.lengthKm()),
                Numbers.plain(bench.site().source().shortCircuitMva())),
        bench.errors()
            ? "Instrument and line errors are drawn from the site's accuracy, afresh for each case."
            : "Instruments and line data are exact. Add --errors for the accuracy to expect on site.",
        "%s %% of the cases have another within 10 A of fault current: the stopping rule's 99 %% is %s."
            .formatted(
                fixed(Math.floor(study.neighbourPercent() * 10) / 10, 1),
                study.converged() ? "met" : "not met"),
        verdict(counts));
  }

  private String verdict(Tally.Counts counts) {
    Spread errors = tally.errors(Method.FINAL, Group.ALL, Group.ALL);
    String wrong =
        "%d of the %d cases went wrong."
            .formatted(counts.cases - counts.of(Result.Outcome.LOCATED), counts.cases);
    return errors.count() == 0
        ? wrong
        : "The final distance is %s out on average, and 95 %% are within %s. %s"
            .formatted(length(errors.mean()), length(errors.percentile(95)), wrong);
  }

  private String length(double percent) {
    return bench.site().lengthUnit().offset(percent / 100 * feeder.lengthKm());
  }

  List<String> notes() {
    List<String> notes = new ArrayList<>();
    notes.add(
        "SLG: one phase to ground. DLG: two phases to ground. LL: two phases. 3P: three phases.");
    if (!feeder.turbines().isEmpty()) {
      notes.add("uncompensated is what compensated builds on, and what the improvements are over.");
    }
    notes.add("first is the distance within the cycle budget. An error counts for 100 % at most.");
    notes.add("A missed case has no error to average, and counts as outside its interval.");
    if (!bench.errors()) {
      notes.add("The intervals allow for the site's accuracy, so on exact data nearly all hold.");
    }
    if (feeder.ends().size() > 1) {
      notes.add(
          "network and first are judged on the fault's own branch, the rest on the likeliest.");
    }
    return notes;
  }

  /** For each, a line that says what happened and a command that makes it. */
  List<String> troubles() {
    List<String> lines = new ArrayList<>();
    for (Result result : tally.troubles) {
      Case drawn = result.drawn();
      String remarks = result.remarks().isEmpty() ? "" : ": " + String.join("; ", result.remarks());
      lines.add(Plain.line("# case " + drawn.number() + ", " + result.outcome().key() + remarks));
      lines.add(
          Stream.of(
                  benchOptions,
                  drawn.simulateOptions(bench),
                  List.of("--out", "case-" + drawn.number() + ".pcap"))
              .flatMap(List::stream)
              .map(Report::shellWord)
              .collect(Collectors.joining(" ", "faultline simulate ", "")));
    }
    return lines;
  }

  private static String shellWord(String word) {
    return word.matches("[\\w.,/-]+") ? word : "'" + Plain.line(word).replace("'", "'\\''") + "'";
  }

  private static String lines(List<String> lines) {
    return String.join("\n", lines) + "\n";
  }
}
