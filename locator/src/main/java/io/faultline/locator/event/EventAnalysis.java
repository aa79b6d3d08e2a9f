package io.faultline.locator.event;

import io.faultline.dsp.Measurement;
import io.faultline.dsp.Verdict;
import io.faultline.dsp.estimate.PhasorWindow;
import io.faultline.dsp.estimate.SampleHistory;
import io.faultline.dsp.estimate.SampleRange;
import io.faultline.locator.Estimate;
import io.faultline.locator.Fix;
import io.faultline.locator.event.EventReport.Position;
import io.faultline.locator.event.LocationMethod.Outcome;
import io.faultline.locator.event.LocationMethod.Placement;
import io.faultline.locator.event.LocationMethod.Refusal;
import io.faultline.locator.model.Feeder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One feeder's cold path: from what the hot path hands over to reports. One thread may report first
 * distances while another analyses recordings.
 */
public final class EventAnalysis {
  private final MonitorSettings settings;
  private final Warnings warnings;
  private final Aftermath aftermath;
  private final PhasorWindow window = new PhasorWindow();

  /** In order of preference. */
  private final List<LocationMethod> methods;

  /** {@code siteWarnings} go on every report that gives a distance. */
  public EventAnalysis(Feeder feeder, MonitorSettings settings, List<String> siteWarnings) {
    this.settings = settings;
    warnings = new Warnings(feeder, settings, siteWarnings);
    aftermath = new Aftermath(feeder, settings);
    methods = List.of(new PhasorMethod(settings.inAbcRotation(feeder), settings));
  }

  public EventReport.First report(FirstDistance first) {
    return first(first.onset, first.decidedNs, first.fix, first.quality);
  }

  /** The last report, after a late first distance when the hot path could give none. */
  public List<EventReport> analyse(EventRecording recording) {
    if (!recording.onset.hasPreFault || recording.verdict == Verdict.OFF_FREQUENCY) {
      return List.of(unlocated(recording, recording.verdict));
    }
    List<Verdict> refusals = new ArrayList<>();
    for (LocationMethod method : methods) {
      Outcome outcome = method.locate(recording);
      if (outcome instanceof Placement placed) {
        return located(recording, placed);
      }
      refusals.add(((Refusal) outcome).verdict());
    }
    boolean hotPathKnows = !recording.firstSent && recording.verdict != Verdict.FAULT;
    return List.of(unlocated(recording, hotPathKnows ? recording.verdict : refusals.get(0)));
  }

  private EventReport.First first(Onset onset, long decidedNs, Fix fix, DataQuality quality) {
    return new EventReport.First(
        onset.time(onset.inception),
        Onset.instant(decidedNs),
        settings.named(fix.type()),
        fix.method(),
        fix.resistanceOhm(0),
        IntStream.range(0, fix.count())
            .mapToObj(k -> new Position(fix.node(k), fix.distanceKm(k)))
            .toList(),
        fix.count() > 1 && fix.exact(1),
        warnings.aboutFirst(onset, decidedNs, fix, quality));
  }

  private List<EventReport> located(EventRecording recording, Placement placed) {
    Onset onset = recording.onset;
    Estimate found = placed.estimate();
    Long end = FaultDuration.end(recording, found.type());
    Double durationMs = end == null ? null : (end - onset.inception) * 1e3 / onset.rateHz;
    EventReport last =
        new EventReport.Final(
            onset.time(onset.inception),
            recording.decided(),
            new Estimate(
                settings.named(found.type()),
                found.method(),
                found.resistanceOhm(),
                found.candidates(),
                found.equallyLikely(),
                found.methodsKm(),
                found.dominantError()),
            placed.scatterKm(),
            durationMs,
            end == null ? null : aftermath.clearing(recording, found.type(), end),
            null,
            placed.faultAmps(),
            warnings.aboutFinal(onset, placed, durationMs == null),
            Evidences.of(
                recording,
                settings.acbRotation(),
                placed.window(),
                placed.measured(),
                placed.trace()));
    return recording.firstSent
        ? List.of(last)
        : List.of(first(onset, recording.decidedNs, placed.fix(), placed.quality()), last);
  }

  private EventReport unlocated(EventRecording recording, Verdict verdict) {
    SampleHistory history = recording.history;
    Onset onset = recording.onset;
    long from = onset.beginning + history.samples(Windows.SETTLING_CYCLES);
    long to = Math.min(history.count(), from + history.samples(Windows.STEADY_CYCLES));
    Measurement during =
        window.load(history, from, to, onset.beginning, onset.frequencyPu)
            ? window.measure(new Measurement())
            : onset.preFault;
    DataQuality quality = new DataQuality();
    quality.survey(history, onset, to);
    SampleRange shown = new SampleRange(Math.min(from, to), to);
    return new EventReport.Unlocated(
        recording.time(),
        recording.decided(),
        verdict,
        recording.firstSent,
        List.copyOf(warnings.aboutData(onset, quality)),
        Evidences.of(recording, settings.acbRotation(), shown, during, List.of()));
  }
}
