package io.faultline.ops.study;

import io.faultline.locator.model.Feeder;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The sums of a study so far. Its size does not depend on the number of cases. */
final class StudySums {
  static final int OUTPUT_BINS = 20;

  private static final int MOST_TROUBLES_KEPT = 5;

  /** The methods whose errors are also kept by wind, line and place. */
  private static final List<Reading> DETAILED =
      List.of(Reading.UNCOMPENSATED, Reading.COMPENSATED, Reading.FINAL);

  private record ErrorKey(Reading method, Group family, Group condition) {}

  private record PlaceKey(Reading method, Group family, Place place) {}

  private record OhmsKey(Group family, double ohms) {}

  final long[] outputCounts = new long[OUTPUT_BINS];
  final List<Result> troubles = new ArrayList<>();

  private final Feeder feeder;
  private final Map<ErrorKey, Spread> errors = new HashMap<>();
  private final Map<PlaceKey, DoubleSummaryStatistics> errorsAtPlaces = new HashMap<>();
  private final Map<Group, Counts> counts = new HashMap<>();
  private final Map<OhmsKey, Counts> countsByOhms = new HashMap<>();
  private int byOtherMethods;

  StudySums(Feeder feeder) {
    this.feeder = feeder;
  }

  void add(Result result) {
    Case drawn = result.drawn();
    for (Group family : Group.holding(drawn, Group.FAMILIES)) {
      counts(family).add(result, feeder);
      counts(family, drawn.ohms()).add(result, feeder);
      for (Reading method : result.distancesKm().keySet()) {
        addError(method, family, result);
      }
    }
    drawn
        .outputsPu()
        .forEach(pu -> outputCounts[Math.min((int) (pu * OUTPUT_BINS), OUTPUT_BINS - 1)]++);
    if (result.location() != null && !result.location().method().equals(Reading.NETWORK.key())) {
      byOtherMethods++;
    }
    if (result.outcome() != Result.Outcome.LOCATED && troubles.size() < MOST_TROUBLES_KEPT) {
      troubles.add(result);
    }
  }

  private void addError(Reading method, Group family, Result result) {
    double percent = result.errorPercent(method, feeder);
    boolean detailed = DETAILED.contains(method);
    for (Group condition : Group.holding(result.drawn(), detailed ? Group.CONDITIONS : List.of())) {
      errors(method, family, condition).add(percent);
    }
    if (detailed) {
      errors(method, family, result.drawn().place()).accept(percent);
    }
  }

  Spread errors(Reading method, Group family, Group condition) {
    return errors.computeIfAbsent(new ErrorKey(method, family, condition), key -> new Spread());
  }

  DoubleSummaryStatistics errors(Reading method, Group family, Place place) {
    return errorsAtPlaces.computeIfAbsent(
        new PlaceKey(method, family, place), key -> new DoubleSummaryStatistics());
  }

  Counts counts(Group family) {
    return counts.computeIfAbsent(family, key -> new Counts());
  }

  Counts counts(Group family, double ohms) {
    return countsByOhms.computeIfAbsent(new OhmsKey(family, ohms), key -> new Counts());
  }

  /** Whether a method is for a family, and not only for a few cases that were typed as another. */
  boolean applies(Reading method, Group family) {
    if (feeder.turbines().isEmpty()
        && (method == Reading.UNCOMPENSATED || method == Reading.COMPENSATED)) {
      return false;
    }
    return 2 * errors(method, family, Group.ALL).count()
        > errors(Reading.FINAL, family, Group.ALL).count();
  }

  /** The methods that gave distances, less {@code final} when it only repeats {@code network}. */
  List<Reading> methods() {
    return Stream.of(Reading.values())
        .filter(method -> method != Reading.FINAL || byOtherMethods > 0)
        .filter(method -> Group.FAMILIES.stream().anyMatch(family -> applies(method, family)))
        .toList();
  }

  /** The methods with errors by wind, line and place. */
  List<Reading> detailed() {
    return DETAILED.stream().filter(method -> applies(method, Group.ALL)).toList();
  }

  String label(Reading method) {
    return (method == Reading.FINAL && byOtherMethods == 0 ? Reading.NETWORK : method).key();
  }
}
