package io.faultline.ops.study;

import io.faultline.locator.model.Feeder;
import java.util.DoubleSummaryStatistics;
import java.util.EnumMap;
import java.util.Map;
import java.util.function.Predicate;

/** The cases of one family, or of one family and one resistance. */
final class Counts {
  /** Something that is true of a case, or is not. */
  enum Mark {
    WITHOUT_FIRST(result -> !result.distancesKm().containsKey(Reading.FIRST)),
    HELD(Result::held),
    BRANCH_FIRST(result -> result.rank() == 1),
    SPAN_FIRST(result -> result.spanRank() == 1),
    SPAN_LISTED(result -> result.spanRank() > 0),
    AMBIGUOUS(result -> result.candidates() > 1);

    @SuppressWarnings("ImmutableEnumChecker") // Each is a function with no state.
    private final Predicate<Result> test;

    Mark(Predicate<Result> test) {
      this.test = test;
    }
  }

  private final Map<Result.Outcome, Integer> outcomes = new EnumMap<>(Result.Outcome.class);
  private final Map<Mark, Integer> marks = new EnumMap<>(Mark.class);
  private final DoubleSummaryStatistics widthPercent = new DoubleSummaryStatistics();
  private final Spread finalErrors = new Spread();
  private int cases;

  void add(Result result, Feeder feeder) {
    cases++;
    outcomes.merge(result.outcome(), 1, Integer::sum);
    for (Mark mark : Mark.values()) {
      marks.merge(mark, mark.test.test(result) ? 1 : 0, Integer::sum);
    }
    if (result.location() != null) {
      finalErrors.add(result.errorPercent(Reading.FINAL, feeder));
    }
    double widthKm = result.highKm() - result.lowKm();
    if (Double.isFinite(widthKm)) {
      widthPercent.accept(100 * widthKm / feeder.lengthKm());
    }
  }

  int cases() {
    return cases;
  }

  int of(Result.Outcome outcome) {
    return outcomes.getOrDefault(outcome, 0);
  }

  int of(Mark mark) {
    return marks.getOrDefault(mark, 0);
  }

  /** Of all the cases, missed ones too. */
  double percent(Mark mark) {
    return 100.0 * of(mark) / cases;
  }

  /** In percent of the feeder. */
  Spread finalErrors() {
    return finalErrors;
  }

  double meanWidthPercent() {
    return widthPercent.getCount() == 0 ? Double.NaN : widthPercent.getAverage();
  }
}
