package io.faultline.ops.pipeline;

import io.faultline.dsp.FaultStages;
import io.faultline.dsp.FaultStages.Stage;
import io.faultline.dsp.FaultType;
import io.faultline.dsp.SampleHistory;
import io.faultline.dsp.Verdict;
import io.faultline.locator.Fix;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Picks the best window of a whole fault: late in its last stage, and before any pole opens. */
final class WindowChoice {
  static final double CYCLE_WINDOW_CYCLES = 1.05;
  private static final double LEAST_SATURATION = 0.004;
  private static final double LEAST_EARLY_SATURATION = 0.02;
  private static final double LONGEST_WINDOW_CYCLES = 1.75;
  private static final double CLEAN_MISFIT = 0.015;

  /**
   * A window that shows a fault on the feeder.
   *
   * @param earlierType what the fault was before it evolved; null when it did not
   */
  record Choice(Stage window, FaultType type, @Nullable FaultType earlierType) {}

  private record Trial(Stage window, FaultType type, boolean saturated, double doubt) {}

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
    List<Stage> stages = new FaultStages(history, onset.inception, onset.frequencyPu).stages();
    Trial best = null;
    for (int k = stages.size() - 1; k >= 0; k--) {
      Trial trial = bestIn(uniformEnd(stages.get(k)));
      if (trial != null && best != null && trial.type != best.type) {
        break;
      }
      best = better(best, trial);
      if (trial != null && trial.saturated && k < stages.size() - 1) {
        // A saturating CT cuts a fault into stages that are none.
        Stage joined = new Stage(stages.get(k).from(), stages.get(stages.size() - 1).to());
        best = better(best, bestIn(uniformEnd(joined)));
      }
    }
    if (best == null) {
      return null;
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

  /**
   * The latest window that is about as steady as any. A gap, or a change that was too gentle to end
   * the stage, moves it earlier.
   */
  private @Nullable Trial bestIn(Stage stage) {
    Trial best = null;
    int shortest = history.samples(OpenEvent.SETTLING_CYCLES + 0.95);
    for (long to = stage.to(); to - stage.from() >= shortest; to -= history.samples(0.5)) {
      Stage window = windowUpTo(to, stage);
      Verdict verdict = locate(window);
      if (verdict == Verdict.FAULT) {
        // A short window fits almost anything, so its misfit says less.
        double shortness = (double) history.samples(LONGEST_WINDOW_CYCLES) / window.length();
        double doubt = Math.max(judge.misfit, CLEAN_MISFIT) * Math.pow(shortness, 4);
        best = better(best, new Trial(window, fix.type(), judge.saturated, doubt));
        if (judge.misfit <= CLEAN_MISFIT) {
          break;
        }
      } else if (stage.from() == onset.inception || verdict.ahead()) {
        refusal = verdict;
      }
      // A settled fault that lies outside overrules an early window that overreached.
      if (verdict.ahead() && best == null && judge.misfit <= 2 * CLEAN_MISFIT) {
        break;
      }
    }
    return best;
  }

  /** The later window, unless the earlier one is clearly better. */
  private static @Nullable Trial better(@Nullable Trial later, @Nullable Trial earlier) {
    return later == null || (earlier != null && earlier.doubt < later.doubt / 2) ? earlier : later;
  }

  private Stage windowUpTo(long to, Stage stage) {
    double spareCycles = (to - stage.from()) / history.nominalPerCycle() - 1.25;
    long settled =
        stage.from() + history.samples(Math.max(OpenEvent.SETTLING_CYCLES, spareCycles / 2));
    return new Stage(Math.max(settled, to - history.samples(LONGEST_WINDOW_CYCLES)), to);
  }

  private Verdict locate(Stage window) {
    // In the first cycle the turbines' controls bend the current as much as mild saturation does.
    boolean early = window.from() - onset.inception < history.perCycle();
    double least = early ? LEAST_EARLY_SATURATION : LEAST_SATURATION;
    return judge.locate(history, onset, window.from(), window.to(), least, fix);
  }
}
