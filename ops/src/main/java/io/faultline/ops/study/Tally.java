package io.faultline.ops.study;

import io.faultline.locator.model.Feeder;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The sums of a study so far. Its size does not depend on the number of cases. */
final class Tally {
  static final int OUTPUT_BINS = 20;

  private static final int MOST_TROUBLES_KEPT = 5;

  /** The methods whose errors are also kept by wind, line and place. */
  private static final List<Method> DETAILED =
      List.of(Method.UNCOMPENSATED, Method.COMPENSATED, Method.FINAL);

  /** The cases of one family, or of one family and one resistance. */
  static final class Counts {
    final Map<Result.Outcome, Integer> outcomes = new EnumMap<>(Result.Outcome.class);
    final DoubleSummaryStatistics widthPercent = new DoubleSummaryStatistics();
    final Spread finalErrors = new Spread();
    int cases;
    int withoutFirst;
    int branchFirst;
    int held;

    int of(Result.Outcome outcome) {
      return outcomes.getOrDefault(outcome, 0);
    }

    double heldPercent() {
      return 100.0 * held / cases;
    }

    double meanWidthPercent() {
      return widthPercent.getCount() == 0 ? Double.NaN : widthPercent.getAverage();
    }
  }

  private record ErrorKey(Method method, Group family, Group condition) {}

  private record PlaceKey(Method method, Group family, Place place) {}

  private record OhmsKey(Group family, double ohms) {}

  final long[] outputCounts = new long[OUTPUT_BINS];
  final List<Result> troubles = new ArrayList<>();

  private final Feeder feeder;
  private final Map<ErrorKey, Spread> errors = new HashMap<>();
  private final Map<PlaceKey, DoubleSummaryStatistics> errorsAtPlaces = new HashMap<>();
  private final Map<Group, Counts> counts = new HashMap<>();
  private final Map<OhmsKey, Counts> countsByOhms = new HashMap<>();
  private int byOtherMethods;

  Tally(Feeder feeder) {
    this.feeder = feeder;
  }

  void add(Result result) {
    Case drawn = result.drawn();
    for (Group family : Group.holding(drawn, Group.FAMILIES)) {
      count(counts(family), result);
      count(counts(family, drawn.ohms()), result);
      for (Method method : result.distancesKm().keySet()) {
        addError(method, family, result);
      }
    }
    drawn
        .outputsPu()
        .forEach(pu -> outputCounts[Math.min((int) (pu * OUTPUT_BINS), OUTPUT_BINS - 1)]++);
    if (result.location() != null && !result.location().method().equals(Method.NETWORK.key())) {
      byOtherMethods++;
    }
    if (result.outcome() != Result.Outcome.LOCATED && troubles.size() < MOST_TROUBLES_KEPT) {
      troubles.add(result);
    }
  }

  private void count(Counts counts, Result result) {
    counts.cases++;
    counts.outcomes.merge(result.outcome(), 1, Integer::sum);
    counts.withoutFirst += result.distancesKm().containsKey(Method.FIRST) ? 0 : 1;
    counts.branchFirst += result.rank() == 1 ? 1 : 0;
    counts.held += result.held() ? 1 : 0;
    if (result.location() != null) {
      counts.finalErrors.add(result.errorPercent(Method.FINAL, feeder));
    }
    double widthKm = result.highKm() - result.lowKm();
    if (Double.isFinite(widthKm)) {
      counts.widthPercent.accept(100 * widthKm / feeder.lengthKm());
    }
  }

  private void addError(Method method, Group family, Result result) {
    double percent = result.errorPercent(method, feeder);
    boolean detailed = DETAILED.contains(method);
    for (Group condition : Group.holding(result.drawn(), detailed ? Group.CONDITIONS : List.of())) {
      errors(method, family, condition).add(percent);
    }
    if (detailed) {
      errors(method, family, result.drawn().place()).accept(percent);
    }
  }

  Spread errors(Method method, Group family, Group condition) {
    return errors.computeIfAbsent(new ErrorKey(method, family, condition), key -> new Spread());
  }

  DoubleSummaryStatistics errors(Method method, Group family, Place place) {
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
  boolean applies(Method method, Group family) {
    if (feeder.turbines().isEmpty()
        && (method == Method.UNCOMPENSATED || method == Method.COMPENSATED)) {
      return false;
    }
    return 2 * errors(method, family, Group.ALL).count()
        > errors(Method.FINAL, family, Group.ALL).count();
  }

  /** The methods that gave distances, less {@code final} when it only repeats {@code network}. */
  List<Method> methods() {
    return Stream.of(Method.values())
        .filter(method -> method != Method.FINAL || byOtherMethods > 0)
        .filter(method -> Group.FAMILIES.stream().anyMatch(family -> applies(method, family)))
        .toList();
  }

  /** The methods with errors by wind, line and place. */
  List<Method> detailed() {
    return DETAILED.stream().filter(method -> applies(method, Group.ALL)).toList();
  }

  String label(Method method) {
    return (method == Method.FINAL && byOtherMethods == 0 ? Method.NETWORK : method).key();
  }
}
