package io.faultline.ops.pipeline;

import io.faultline.dsp.FaultStages;
import io.faultline.dsp.FaultStages.Stage;
import io.faultline.dsp.FaultType;
import io.faultline.dsp.SampleHistory;
import io.faultline.dsp.Verdict;
import io.faultline.locator.Fix;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Picks the best window of a whole fault: late in its last stage, and before any pole opens. */
final class WindowChoice {
  static final double CYCLE_WINDOW_CYCLES = 1.05;
  private static final double LEAST_SATURATION = 0.004;
  private static final double LONGEST_WINDOW_CYCLES = 1.75;
  private static final double LONGEST_SETTLING_CYCLES = 1.5;
  private static final double COMFORTABLE_STAGE_CYCLES = 1.3;

  /**
   * A window that shows a fault on the feeder.
   *
   * @param earlierType what the fault was before it evolved; null when it did not
   */
  record Choice(Stage window, FaultType type, @Nullable FaultType earlierType) {}

  private final WindowJudge judge;
  private final SampleHistory history;
  private final Onset onset;
  private final Fix fix;
  private Verdict refusal = Verdict.TOO_SHORT;

  WindowChoice(WindowJudge judge, Recording recording, Fix fix) {
    this.judge = judge;
    this.history = recording.history;
    this.onset = recording.onset;
    this.fix = fix;
  }

  /** The best window, with the judge and the fix left on it; null when there is none. */
  @Nullable Choice choose() {
    List<Choice> found = new ArrayList<>();
    for (Stage stage : new FaultStages(history, onset.inception, onset.frequencyPu).stages()) {
      Stage window = windowIn(uniformEnd(stage));
      if (window != null) {
        found.add(new Choice(window, fix.type(), null));
      }
    }
    if (found.isEmpty()) {
      return null;
    }
    Choice best = found.get(found.size() - 1);
    for (int k = found.size() - 2; k >= 0 && found.get(k).type == best.type; k--) {
      boolean brief = best.window.length() < history.samples(COMFORTABLE_STAGE_CYCLES);
      best = brief && found.get(k).window.length() > best.window.length() ? found.get(k) : best;
    }
    FaultType earliest = earliestType();
    locate(best.window);
    return new Choice(best.window, best.type, earliest == best.type ? null : earliest);
  }

  /** Why {@link #choose} found nothing. */
  Verdict refusal() {
    return refusal;
  }

  private @Nullable FaultType earliestType() {
    long from = onset.inception + history.samples(OpenEvent.SETTLING_CYCLES);
    Verdict verdict = locate(new Stage(from, from + history.samples(1.25)));
    return verdict == Verdict.FAULT ? fix.type() : null;
  }

  /** Cuts off the start of a stage that changed its type too gently to be cut there already. */
  private Stage uniformEnd(Stage stage) {
    int cycle = history.samples(CYCLE_WINDOW_CYCLES);
    int stride = history.samples(0.25);
    long earliest = stage.from() + history.samples(OpenEvent.SETTLING_CYCLES);
    FaultType last = typeOf(stage.to() - cycle, stage.to());
    for (long to = stage.to() - stride; last != null && to - cycle >= earliest; to -= stride) {
      FaultType type = typeOf(to - cycle, to);
      if (type != null && moreFaulted(last, type)) {
        return new Stage(Math.min(to, stage.to() - history.samples(1.3)), stage.to());
      }
    }
    return stage;
  }

  private static boolean moreFaulted(FaultType later, FaultType earlier) {
    for (int phase = 0; phase < 3; phase++) {
      if (later.involves(phase) && !earlier.involves(phase)) {
        return true;
      }
    }
    return false;
  }

  private @Nullable FaultType typeOf(long from, long to) {
    return judge.classify(history, onset, from, to) == Verdict.FAULT ? judge.locator.type() : null;
  }

  /** The latest window that can be located: a gap, or a fault that went out, moves it earlier. */
  private @Nullable Stage windowIn(Stage stage) {
    int shortest = history.samples(OpenEvent.SETTLING_CYCLES + 0.95);
    for (long to = stage.to(); to - stage.from() >= shortest; to -= history.samples(0.5)) {
      double spareCycles = (to - stage.from()) / history.nominalPerCycle() - 1.25;
      double settling =
          Math.max(OpenEvent.SETTLING_CYCLES, Math.min(LONGEST_SETTLING_CYCLES, spareCycles / 2));
      long from =
          Math.max(
              stage.from() + history.samples(settling),
              to - history.samples(LONGEST_WINDOW_CYCLES));
      Stage window = new Stage(from, to);
      Verdict verdict = locate(window);
      if (verdict == Verdict.FAULT) {
        return window;
      }
      if (refusal == Verdict.TOO_SHORT && stage.from() == onset.inception && to == stage.to()) {
        refusal = verdict;
      }
      if (verdict != Verdict.TOO_SHORT && verdict != Verdict.BAD_DATA) {
        break;
      }
    }
    return null;
  }

  Verdict locate(Stage window) {
    return judge.locate(history, onset, window.from(), window.to(), LEAST_SATURATION, fix);
  }
}
