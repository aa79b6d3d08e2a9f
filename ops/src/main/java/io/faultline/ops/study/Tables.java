package io.faultline.ops.study;

import static io.faultline.ops.study.Numbers.fixed;

import io.faultline.locator.model.Feeder;
import io.faultline.ops.site.LengthUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The tables of a study. */
record Tables(StudySums sums, Feeder feeder, LengthUnit unit) {
  private static final int DECIMALS = 3;

  /** What an owner asks first. */
  Table overview() {
    List<List<String>> rows = new ArrayList<>(List.of(row("", familiesAndAll(), Group::label)));
    rows.add(counted("mean error", counts -> length(counts.finalErrors().mean())));
    rows.add(counted("95 % are within", counts -> length(counts.finalErrors().percentile(95))));
    rows.add(share("right span named first", Counts.Mark.SPAN_FIRST));
    if (feeder.ends().size() > 1) {
      rows.add(share("right span among those named", Counts.Mark.SPAN_LISTED));
      rows.add(share("branch ambiguous", Counts.Mark.AMBIGUOUS));
    }
    rows.add(counted("mean stretch to search", counts -> length(counts.meanWidthPercent())));
    rows.add(share("fault inside that stretch", Counts.Mark.HELD));
    return new Table("How well a fault is placed", rows);
  }

  /** Those of which the study had cases. */
  private List<Group> families() {
    return Group.FAMILIES.stream().filter(family -> sums.counts(family).cases() > 0).toList();
  }

  private List<Group> familiesAndAll() {
    return Stream.concat(families().stream(), Stream.of(Group.ALL)).toList();
  }

  private List<String> share(String name, Counts.Mark mark) {
    return counted(name, counts -> fixed(counts.percent(mark), 1) + " %");
  }

  /** A share of the feeder, in metres or feet. */
  String length(double percent) {
    return Double.isNaN(percent) ? "" : unit.offset(percent / 100 * feeder.lengthKm());
  }

  Table mean() {
    return errors("Mean error by method, % of the feeder", Spread::mean);
  }

  Table max() {
    return errors("Maximum error by method, % of the feeder", Spread::max);
  }

  private Table errors(String title, ToDoubleFunction<Spread> figure) {
    List<Group> families = families();
    List<List<String>> rows = new ArrayList<>(List.of(row("method", families, Group::label)));
    for (Reading method : sums.methods()) {
      rows.add(row(method.key(), families, family -> fixed(of(method, family, figure), DECIMALS)));
    }
    for (Reading method : sums.detailed()) {
      if (method != Reading.UNCOMPENSATED && sums.methods().contains(Reading.UNCOMPENSATED)) {
        String name = "improvement by " + sums.label(method) + ", %";
        rows.add(
            row(name, families, family -> fixed(improvementPercent(method, family, figure), 1)));
      }
    }
    return new Table(title, rows);
  }

  private double of(Reading method, Group family, ToDoubleFunction<Spread> figure) {
    return sums.applies(method, family)
        ? figure.applyAsDouble(sums.errors(method, family, Group.ALL))
        : Double.NaN;
  }

  private double improvementPercent(Reading method, Group family, ToDoubleFunction<Spread> figure) {
    return 100 * (1 - of(method, family, figure) / of(Reading.UNCOMPENSATED, family, figure));
  }

  Table byConditions() {
    List<Group> conditions = Group.CONDITIONS;
    List<List<String>> rows = new ArrayList<>(List.of(row("", conditions, Group::label)));
    for (Group family : families()) {
      for (Reading method : sums.detailed()) {
        String name = family.label() + " " + sums.label(method);
        rows.add(
            row(name, conditions, c -> fixed(sums.errors(method, family, c).mean(), DECIMALS)));
      }
    }
    return new Table("Mean error by wind level and by line, % of the feeder", rows);
  }

  Table byResistance(List<Double> resistances) {
    List<List<String>> rows = new ArrayList<>(List.of(row("", familiesAndAll(), Group::label)));
    for (double ohms : resistances) {
      rows.add(
          row(
              Numbers.plain(ohms) + " ohm",
              familiesAndAll(),
              family -> length(sums.counts(family, ohms).finalErrors().mean())));
    }
    return new Table("Mean error by fault resistance", rows);
  }

  Table counts() {
    List<List<String>> rows = new ArrayList<>(List.of(row("", familiesAndAll(), Group::label)));
    rows.add(counted("simulated", Counts::cases));
    for (Result.Outcome outcome : Result.Outcome.values()) {
      rows.add(counted(outcome.key().replace('_', ' '), counts -> counts.of(outcome)));
    }
    rows.add(counted("without a first", counts -> counts.of(Counts.Mark.WITHOUT_FIRST)));
    if (feeder.ends().size() > 1) {
      rows.add(counted("true branch listed first", counts -> counts.of(Counts.Mark.BRANCH_FIRST)));
    }
    return new Table("Cases", rows);
  }

  private List<String> counted(String name, Function<Counts, Object> value) {
    return row(name, familiesAndAll(), family -> value.apply(sums.counts(family)).toString());
  }

  private static List<String> row(String name, List<Group> groups, Function<Group, String> cell) {
    return Stream.concat(Stream.of(name), groups.stream().map(cell)).toList();
  }
}
