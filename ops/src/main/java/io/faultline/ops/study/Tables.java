package io.faultline.ops.study;

import static io.faultline.ops.study.Numbers.fixed;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The tables of a study. */
record Tables(Tally tally) {
  private static final int DECIMALS = 3;

  Table mean() {
    return errors("Mean error, % of the feeder", Spread::mean);
  }

  Table max() {
    return errors("Maximum error, % of the feeder", Spread::max);
  }

  private Table errors(String title, ToDoubleFunction<Spread> figure) {
    List<Group> families = Group.FAMILIES;
    List<List<String>> rows = new ArrayList<>(List.of(row("method", families, Group::label)));
    for (Method method : tally.methods()) {
      rows.add(row(method.key(), families, family -> fixed(of(method, family, figure), DECIMALS)));
    }
    for (Method method : tally.detailed()) {
      if (method != Method.UNCOMPENSATED && tally.methods().contains(Method.UNCOMPENSATED)) {
        String name = "improvement by " + tally.label(method) + ", %";
        rows.add(
            row(name, families, family -> fixed(improvementPercent(method, family, figure), 1)));
      }
    }
    return new Table(title, rows);
  }

  private double of(Method method, Group family, ToDoubleFunction<Spread> figure) {
    return tally.applies(method, family)
        ? figure.applyAsDouble(tally.errors(method, family, Group.ALL))
        : Double.NaN;
  }

  private double improvementPercent(Method method, Group family, ToDoubleFunction<Spread> figure) {
    return 100 * (1 - of(method, family, figure) / of(Method.UNCOMPENSATED, family, figure));
  }

  Table byConditions() {
    List<Group> conditions = Group.CONDITIONS;
    List<List<String>> rows = new ArrayList<>(List.of(row("", conditions, Group::label)));
    for (Group family : Group.FAMILIES) {
      for (Method method : tally.detailed()) {
        String name = family.label() + " " + tally.label(method);
        rows.add(
            row(name, conditions, c -> fixed(tally.errors(method, family, c).mean(), DECIMALS)));
      }
    }
    return new Table("Mean error by wind level and by line, % of the feeder", rows);
  }

  Table byResistance(List<Double> resistances) {
    List<List<String>> rows =
        new ArrayList<>(List.of(row("", Group.familiesAndAll(), Group::label)));
    for (double ohms : resistances) {
      rows.add(
          row(
              Numbers.plain(ohms) + " ohm",
              Group.familiesAndAll(),
              family -> fixed(tally.counts(family, ohms).finalErrors.mean(), DECIMALS)));
    }
    return new Table("Mean final error by fault resistance, % of the feeder", rows);
  }

  Table counts(boolean forked) {
    List<List<String>> rows =
        new ArrayList<>(List.of(row("", Group.familiesAndAll(), Group::label)));
    rows.add(counted("simulated", counts -> counts.cases));
    for (Result.Outcome outcome : Result.Outcome.values()) {
      rows.add(counted(outcome.key().replace('_', ' '), counts -> counts.of(outcome)));
    }
    rows.add(counted("without a first", counts -> counts.withoutFirst));
    if (forked) {
      rows.add(counted("true branch listed first", counts -> counts.branchFirst));
    }
    rows.add(counted("interval holds the fault, %", counts -> fixed(counts.heldPercent(), 1)));
    rows.add(counted("mean width, % of the feeder", counts -> fixed(counts.meanWidthPercent(), 2)));
    return new Table("Cases and 95 % intervals", rows);
  }

  private List<String> counted(String name, Function<Tally.Counts, Object> value) {
    return row(
        name, Group.familiesAndAll(), family -> value.apply(tally.counts(family)).toString());
  }

  private static List<String> row(String name, List<Group> groups, Function<Group, String> cell) {
    return Stream.concat(Stream.of(name), groups.stream().map(cell)).toList();
  }
}
