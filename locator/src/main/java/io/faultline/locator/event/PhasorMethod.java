package io.faultline.locator.event;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.Verdict;
import io.faultline.dsp.estimate.SampleHistory;
import io.faultline.dsp.estimate.SampleRange;
import io.faultline.locator.Assessor;
import io.faultline.locator.Estimate;
import io.faultline.locator.model.Feeder;
import java.util.Collections;
import java.util.List;

/** Places a fault by the phasors of its steadiest window. */
final class PhasorMethod implements LocationMethod {
  private final WindowJudge judge;
  private final Assessor assessor;
  private final Aftermath aftermath;
  private final WindowResult chosen;
  private final WindowResult traced;

  PhasorMethod(Feeder feeder, MonitorSettings settings) {
    judge = new WindowJudge(feeder, settings);
    assessor = new Assessor(feeder, settings.accuracy());
    aftermath = new Aftermath(FeederLevels.of(feeder, settings));
    chosen = new WindowResult(feeder);
    traced = new WindowResult(feeder);
  }

  @Override
  public Outcome locate(EventRecording recording, Outcome soFar) {
    Outcome outcome = locate(recording);
    if (outcome instanceof Placement) {
      return outcome;
    }
    // Without a first distance, the hot path's windows have already said what the event is.
    boolean known = !recording.firstSent && recording.verdict != Verdict.FAULT;
    Outcome refusal = known ? soFar : outcome;
    if (refusal.equals(new Unplaced(Verdict.BALANCED_LOAD)) && aftermath.opened(recording)) {
      return locate(recording.asTripped());
    }
    return refusal;
  }

  private Outcome locate(EventRecording recording) {
    Onset onset = recording.onset;
    judge.freeze(onset);
    WindowChoice windows = new WindowChoice(judge, recording, chosen);
    WindowChoice.Choice choice = windows.choose();
    if (choice == null) {
      return new Unplaced(windows.refusal());
    }
    DataQuality quality = new DataQuality();
    quality.survey(recording.history, onset, choice.window().to());
    quality.noteCurrents(chosen);
    double km = chosen.fix.distanceKm(0);
    // A current that is no sinusoid can be off by as much in every cycle, with no scatter to show.
    double distortionKm = quality.distorted || quality.saturated ? chosen.misfit * km : 0;
    DistanceTrace trace = new DistanceTrace(judge, recording, choice.window(), km, traced);
    Measurement fault = new Measurement().set(chosen.measured);
    double scatterKm = Math.hypot(trace.scatterKm(), distortionKm);
    // The method on samples finds an arc by its shape, which these two leave it no way to see.
    boolean mayBeArc =
        recording.history.marked(
                    choice.window().from(), choice.window().to(), SampleHistory.FILTERED)
                > 0
            || (quality.saturated && chosen.fix.type().family() != FaultType.Family.SLG);
    Estimate estimate = assessor.assess(chosen.fix, onset.preFault, fault, scatterKm, mayBeArc);
    Long end = FaultDuration.end(recording, estimate.type(), choice.window().to());
    return new Placement(
        estimate,
        Collections.nCopies(estimate.candidates().size(), scatterKm),
        chosen.fix.exact(0),
        new Life(onset.inception, end, List.of(), choice.earlierType(), chosen.faultAmps, null),
        new SampleRange(chosen.usedFrom, choice.window().to()),
        fault,
        quality,
        trace.points());
  }
}
