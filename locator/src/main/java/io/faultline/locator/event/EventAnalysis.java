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
import io.faultline.locator.event.LocationMethod.Unplaced;
import io.faultline.locator.model.Feeder;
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
  private final Causes causes;
  private final PhasorWindow window = new PhasorWindow();

  /** Each may overrule those before it. */
  private final List<LocationMethod> methods;

  /** {@code siteWarnings} go on every report that gives a distance. */
  public EventAnalysis(Feeder feeder, MonitorSettings settings, List<String> siteWarnings) {
    this.settings = settings;
    warnings = new Warnings(feeder, settings, siteWarnings);
    FeederLevels levels = FeederLevels.of(feeder, settings);
    aftermath = new Aftermath(levels);
    causes = new Causes(feeder, levels);
    Feeder abc = settings.inAbcRotation(feeder);
    methods = List.of(new PhasorMethod(abc, settings), new WaveformMethod(abc, settings));
  }

  public EventReport.First report(FirstDistance first) {
    Onset onset = first.onset;
    Fix fix = first.fix;
    return new EventReport.First(
        onset.time(onset.inception),
        Onset.instant(first.decidedNs),
        settings.named(fix.type()),
        fix.method(),
        fix.resistanceOhm(0),
        IntStream.range(0, fix.count())
            .mapToObj(k -> new Position(fix.node(k), fix.distanceKm(k)))
            .toList(),
        fix.count() > 1 && fix.exact(1),
        warnings.aboutFirst(first));
  }

  /** The last report, after a late first distance when the hot path could give none. */
  public List<EventReport> analyse(EventRecording recording) {
    if (!recording.comparable()) {
      return List.of(unlocated(recording, recording.verdict));
    }
    Outcome outcome = new Unplaced(recording.verdict);
    for (LocationMethod method : methods) {
      outcome = method.locate(recording, outcome);
    }
    return outcome instanceof Placement placed
        ? located(recording, placed)
        : List.of(unlocated(recording, ((Unplaced) outcome).verdict()));
  }

  private List<EventReport> located(EventRecording recording, Placement placed) {
    Onset onset = recording.onset;
    Estimate found = placed.estimate();
    LocationMethod.Life life = placed.life();
    Long end = life.end();
    // A first distance has already named the fault by its time.
    long inception = recording.firstSent ? onset.inception : life.inception();
    EventReport.Final last =
        new EventReport.Final(
            onset.time(inception),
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
            end == null ? null : (end - life.inception()) * 1e3 / onset.rateHz,
            end == null
                ? null
                : aftermath.clearing(recording, found.type(), life.lastStrike(), end),
            life.arcVolts(),
            life.amps(),
            warnings.aboutFinal(onset, placed),
            Evidences.of(
                recording,
                settings.acbRotation(),
                placed.window(),
                placed.measured(),
                placed.trace()));
    // Whoever waits for a first distance takes it for a trip, so a strike gets none after the
    // event.
    return recording.firstSent || last.clearedBy() == Clearing.ITSELF
        ? List.of(last)
        : List.of(lateFirst(last, warnings.aboutLateFirst(recording, placed)), last);
  }

  private static EventReport.First lateFirst(EventReport.Final last, List<String> said) {
    Estimate found = last.estimate();
    return new EventReport.First(
        last.time(),
        last.decided(),
        found.type(),
        found.method(),
        found.resistanceOhm(),
        found.candidates().stream().map(c -> new Position(c.node(), c.distanceKm())).toList(),
        found.equallyLikely(),
        said);
  }

  private EventReport unlocated(EventRecording recording, Verdict seen) {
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
    Verdict verdict = causes.name(recording, seen, during);
    return new EventReport.Unlocated(
        recording.time(),
        recording.decided(),
        verdict,
        recording.firstSent,
        warnings.aboutUnlocated(onset, quality, verdict),
        Evidences.of(recording, settings.acbRotation(), shown, during, List.of()));
  }
}
