package io.faultline.locator.event;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.FaultType.Family;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.Symmetrical;
import io.faultline.dsp.Verdict;
import io.faultline.dsp.detect.Direction;
import io.faultline.dsp.detect.FaultClassifier;
import io.faultline.dsp.detect.FaultStages;
import io.faultline.dsp.detect.VoltageChange;
import io.faultline.dsp.detect.VoltageLevels;
import io.faultline.dsp.estimate.PhasorWindow;
import io.faultline.dsp.estimate.SampleHistory;
import io.faultline.dsp.estimate.SampleRange;
import io.faultline.locator.Estimate;
import io.faultline.locator.Estimate.Candidate;
import io.faultline.locator.Method;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.waveform.FaultCourse;
import io.faultline.locator.waveform.FeederFit;
import io.faultline.locator.waveform.WaveformFix;
import io.faultline.locator.waveform.WaveformLocator;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Places by their samples the faults that phasors cannot: an arc, a fault that is over too soon,
 * and an earth fault that only its first transient gives away. Any other keeps the phasors' answer.
 */
final class WaveformMethod implements LocationMethod {
  /** These say that the samples or the wiring are wrong, which no other method can mend. */
  private static final Set<Verdict> UNUSABLE =
      EnumSet.of(
          Verdict.NO_VOLTAGE,
          Verdict.UNBALANCED_BEFORE,
          Verdict.WRONG_FREQUENCY,
          Verdict.CUT_SHORT);

  /** What a window makes of a fault ahead that was over within it. */
  private static final Set<Verdict> MISREAD =
      EnumSet.of(
          Verdict.BEHIND_BUS,
          Verdict.BELOW_PICKUP,
          Verdict.VOLTAGE_ONLY,
          Verdict.NO_TYPE_FITS,
          Verdict.TOO_SHORT);

  /** A fault that lasts longer has a settled window, and what the phasors say of it stands. */
  private static final double BRIEF_CYCLES = 2.25;

  private final Feeder feeder;
  private final FeederLevels levels;
  private final WaveformLocator locator;
  private final PhasorWindow window = new PhasorWindow();

  WaveformMethod(Feeder feeder, MonitorSettings settings) {
    this.feeder = feeder;
    levels = FeederLevels.of(feeder, settings);
    locator = new WaveformLocator(feeder, settings.accuracy(), levels.pickupAmps());
  }

  @Override
  public Outcome locate(EventRecording recording, Outcome soFar) {
    if ((soFar instanceof Unplaced refusal && UNUSABLE.contains(refusal.verdict()))
        || Symmetrical.smallest(recording.onset.preFault.volts)
            < VoltageLevels.DEAD_PU * levels.nominalVolts()) {
      return soFar;
    }
    FaultCourse course = locator.course(recording.changes());
    if (course == null) {
      return soFar;
    }
    boolean ringing =
        course.type().family() == Family.SLG
            && VoltageChange.of(recording.changes(), levels.nominalVolts()).neutralShifted();
    if (soFar instanceof Placement placed && !breaksOff(recording, course, placed)) {
      return refine(recording, course, ringing, placed);
    }
    return rescue(recording, course, ringing, soFar);
  }

  /** Whether the fault's current stopped or started inside the phasors' window. */
  private static boolean breaksOff(EventRecording recording, FaultCourse course, Placement placed) {
    int slack = recording.history.samples(Windows.SETTLING_CYCLES);
    long from = placed.window().from() + slack;
    long to = placed.window().to() - slack;
    List<SampleRange> spells = course.spells();
    boolean inside =
        to <= course.wholeUntil()
            && spells.stream().anyMatch(s -> s.from() <= from && s.to() >= to);
    return brief(recording, course, BRIEF_CYCLES)
        && !inside
        && spells.stream().anyMatch(spell -> spell.from() < to && spell.to() > from);
  }

  private static boolean brief(EventRecording recording, FaultCourse course, double cycles) {
    int longest = recording.history.samples(cycles);
    return course.stopped() && course.spells().stream().allMatch(s -> s.length() < longest);
  }

  /** An arc's lag makes phasors read long, and a compensated current leaves them little to read. */
  private Outcome refine(
      EventRecording recording, FaultCourse course, boolean ringing, Placement placed) {
    FaultType type = placed.estimate().type();
    boolean toGround = type.family() == Family.SLG;
    if (placed.life().earlierType() != null
        || (toGround ? type != course.type() : placed.quality().saturated)) {
      return placed;
    }
    FeederFit fit = locator.fit(course.as(type), placed.window().to(), toGround && ringing);
    if (fit == null || !fit.explained() || !((toGround && ringing) || fit.showsArc())) {
      return placed;
    }
    WaveformFix fix = fit.assess();
    if (fix == null
        || !(fit.showsArc()
            || overrules(
                fix.estimate(), placed.estimate(), Warnings.WIDE_INTERVAL * feeder.lengthKm()))) {
      return placed;
    }
    Life life = placed.life();
    return new Placement(
        withMethodsOf(placed.estimate(), fix.estimate()),
        fix.scatterKm(),
        fix.exact(),
        new Life(life.inception(), life.end(), List.of(), null, life.amps(), fix.arcVolts()),
        fix.window(),
        placed.measured(),
        quality(recording, fix),
        placed.trace());
  }

  /** Whether the two disagree, or the samples are surer than an interval of over {@code wideKm}. */
  private static boolean overrules(Estimate samples, Estimate phasors, double wideKm) {
    Candidate ours = samples.candidates().get(0);
    Candidate theirs = phasors.candidates().get(0);
    double theirWidthKm = theirs.highKm() - theirs.lowKm();
    return phasors.candidates().stream()
            .noneMatch(c -> c.lowKm() < ours.highKm() && ours.lowKm() < c.highKm())
        || theirWidthKm > Math.max(wideKm, ours.highKm() - ours.lowKm());
  }

  /** The other methods' distances hold only along the path that they were taken on. */
  private Estimate withMethodsOf(Estimate phasors, Estimate found) {
    int theirs = phasors.candidates().get(0).node();
    int ours = found.candidates().get(0).node();
    Map<Method, Double> km = new EnumMap<>(found.methodsKm());
    if (feeder.path(theirs).contains(ours) || feeder.path(ours).contains(theirs)) {
      km.putAll(phasors.methodsKm());
    }
    return new Estimate(
        found.type(),
        found.method(),
        found.resistanceOhm(),
        found.candidates(),
        found.equallyLikely(),
        Collections.unmodifiableMap(km),
        found.dominantError());
  }

  /** For an event that no window of a cycle could place. */
  private Outcome rescue(
      EventRecording recording, FaultCourse course, boolean ringing, Outcome soFar) {
    Onset onset = recording.onset;
    SampleHistory history = recording.history;
    long inception = inception(recording, course);
    boolean toGround = course.type().family() == Family.SLG;
    boolean outOfReach = soFar instanceof Unplaced refusal && refusal.verdict().ahead();
    boolean brief = brief(recording, course, outOfReach ? Windows.STEADY_CYCLES : BRIEF_CYCLES);
    double turbinesPeak = Math.sqrt(2) * FaultClassifier.BEYOND_TURBINES_PU * levels.fleetAmps();
    Direction direction =
        toGround
            ? Direction.ofGroundFault(history, inception, onset.frequencyPu)
            : Direction.of(history, inception, onset.frequencyPu);
    if (direction != Direction.AHEAD
        || (!toGround && (!brief || course.peakAmps() < turbinesPeak))) {
      return soFar;
    }
    FeederFit fit = locator.fit(course, history.count(), ringing);
    if (fit == null || !fit.explained() || !(brief || ringing || fit.showsArc())) {
      // A window of a whole cycle gets the size and the direction of half a cycle wrong.
      boolean misread = soFar instanceof Unplaced unplaced && MISREAD.contains(unplaced.verdict());
      return brief && misread ? new Unplaced(Verdict.TOO_BRIEF) : soFar;
    }
    WaveformFix fix = fit.assess();
    if (soFar instanceof Placement placed
        && (fix == null || !(fit.showsArc() || overrules(fix.estimate(), placed.estimate(), 0)))) {
      return placed;
    }
    if (fix == null) {
      return new Unplaced(fit.overreaches() ? Verdict.BEYOND_END : Verdict.NO_PLACE);
    }
    long from = fix.window().from();
    long to = Math.min(history.count(), from + history.samples(PhasorWindow.WHOLE_CYCLE));
    Measurement measured =
        window.load(history, from, to, onset.beginning, onset.frequencyPu)
            ? window.measure(new Measurement())
            : onset.preFault;
    List<Long> restrikes =
        fix.fromTransient()
            ? List.of()
            : course.spells().stream().skip(1).map(SampleRange::from).toList();
    return new Placement(
        fix.estimate(),
        fix.scatterKm(),
        fix.exact(),
        new Life(
            inception,
            end(recording, course, fix),
            restrikes,
            null,
            fix.faultAmps(),
            fix.arcVolts()),
        fix.window(),
        measured,
        quality(recording, fix),
        List.of());
  }

  /** After an earth fault the voltage is slow to come back, and a pole that opens says more. */
  private static @Nullable Long end(EventRecording recording, FaultCourse course, WaveformFix fix) {
    if (!fix.fromTransient()) {
      return fix.end();
    }
    SampleHistory history = recording.history;
    long opening =
        new FaultStages(history, fix.window().to(), recording.onset.frequencyPu)
            .opening(course.type().referencePhase());
    return opening < history.count() ? Long.valueOf(opening) : fix.end();
  }

  /** The triggers time a start better than smoothed samples do, when it is the same start. */
  private static long inception(EventRecording recording, FaultCourse course) {
    Onset onset = recording.onset;
    int near = recording.history.samples(Windows.STRIDE_CYCLES);
    return LongStream.of(onset.beginning, onset.inception)
        .filter(sample -> Math.abs(sample - course.inception()) <= near)
        .findFirst()
        .orElse(course.inception());
  }

  private static DataQuality quality(EventRecording recording, WaveformFix fix) {
    DataQuality quality = new DataQuality();
    quality.survey(recording.history, recording.onset, fix.window().to());
    quality.saturated = fix.saturated();
    return quality;
  }
}
