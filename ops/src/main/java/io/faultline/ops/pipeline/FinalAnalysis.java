package io.faultline.ops.pipeline;

import io.faultline.dsp.FaultStages;
import io.faultline.dsp.FaultStages.Stage;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.SampleHistory;
import io.faultline.dsp.Verdict;
import io.faultline.locator.Assessor;
import io.faultline.locator.Estimate;
import io.faultline.locator.Fix;
import io.faultline.ops.event.Event;
import io.faultline.ops.event.Evidence;
import io.faultline.ops.pipeline.WindowChoice.Choice;
import io.faultline.ops.site.Site;
import io.faultline.ops.site.SiteFeeder;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One feeder's cold path: from a recording to its last record. */
final class FinalAnalysis {
  private final Site site;
  private final Records records;
  private final Warnings warnings;
  private final WindowJudge judge;
  private final Assessor assessor;
  private final Fix fix;
  private final Fix traceFix;

  FinalAnalysis(Site site, SiteFeeder feeder, Records records) {
    this.site = site;
    this.records = records;
    warnings = records.warnings;
    judge = new WindowJudge(feeder, site.accuracy());
    assessor = new Assessor(feeder.model(), site.accuracy());
    fix = new Fix(feeder.model().ends().size());
    traceFix = new Fix(feeder.model().ends().size());
  }

  /** The last record, after a late {@code first} when the hot path could give none. */
  List<Event> analyse(Recording recording) {
    Onset onset = recording.onset;
    if (!onset.hasPreFault || recording.verdict == Verdict.OFF_FREQUENCY) {
      return List.of(unlocated(recording, recording.verdict));
    }
    judge.locator.freeze(onset.preFault, onset.reclosing);
    WindowChoice windows = new WindowChoice(judge, recording, fix);
    Choice choice = windows.choose();
    if (choice == null) {
      boolean hotPathKnows = !recording.firstSent && recording.verdict != Verdict.FAULT;
      return List.of(unlocated(recording, hotPathKnows ? recording.verdict : windows.refusal()));
    }
    Doubts doubts = new Doubts();
    doubts.survey(recording.history, onset, choice.window().to());
    doubts.noteCurrents(judge);
    Event last = located(recording, choice, doubts);
    return recording.firstSent
        ? List.of(last)
        : List.of(records.first(onset, recording.decidedNs, fix, doubts), last);
  }

  private Event located(Recording recording, Choice choice, Doubts doubts) {
    Onset onset = recording.onset;
    Stage used = new Stage(judge.usedFrom, choice.window().to());
    Measurement fault = new Measurement().set(judge.measured);
    // A current that is no sinusoid can be off by as much in every cycle, with no scatter to show.
    double distortionKm =
        doubts.distorted || doubts.saturated ? judge.misfit * fix.distanceKm(0) : 0;
    DistanceTrace trace =
        new DistanceTrace(judge, recording, choice.window(), fix.distanceKm(0), traceFix);
    Estimate estimate =
        assessor.assess(fix, onset.preFault, fault, Math.hypot(trace.scatterKm(), distortionKm));
    Double durationMs = durationMs(recording, estimate);
    Evidence evidence = Evidences.of(recording, site.acbRotation(), used, fault, trace.points());
    List<String> said = warnings.about(onset, fix, doubts);
    said.addAll(warnings.aboutFinal(estimate, choice.earlierType(), durationMs == null));
    return records.located(recording, estimate, durationMs, said, evidence);
  }

  /** Until the last faulted pole opened, or else until the fault current had gone. */
  private static @Nullable Double durationMs(Recording recording, Estimate estimate) {
    SampleHistory history = recording.history;
    Onset onset = recording.onset;
    FaultStages stages = new FaultStages(history, onset.inception, onset.frequencyPu);
    long end = 0;
    for (int phase = 0; phase < 3; phase++) {
      end = estimate.type().involves(phase) ? Math.max(end, stages.opening(phase)) : end;
    }
    if (end == history.count()) {
      if (recording.goneAt < 0) {
        return null;
      }
      long gone = recording.goneAt;
      end =
          stages.stages().stream()
              .mapToLong(Stage::from)
              .filter(from -> from > gone - history.samples(2) && from < gone)
              .max()
              .orElse(gone - history.perCycle());
    }
    return (end - onset.inception) * 1e3 / onset.rateHz;
  }

  private Event unlocated(Recording recording, Verdict verdict) {
    SampleHistory history = recording.history;
    Onset onset = recording.onset;
    long from = onset.beginning + history.samples(OpenEvent.SETTLING_CYCLES);
    long to = Math.min(history.count(), from + history.samples(1.25));
    Stage window = new Stage(Math.min(from, to), to);
    Measurement during = judge.measure(history, onset, from, to) ? judge.measured : onset.preFault;
    Doubts doubts = new Doubts();
    doubts.survey(history, onset, to);
    return records.unlocated(
        recording,
        verdict.reason(),
        warnings.aboutData(onset, doubts),
        Evidences.of(recording, site.acbRotation(), window, during, List.of()));
  }
}
