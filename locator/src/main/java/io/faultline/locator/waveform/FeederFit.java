package io.faultline.locator.waveform;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.estimate.SampleRange;
import io.faultline.locator.ErrorSource;
import io.faultline.locator.Estimate;
import io.faultline.locator.Estimate.Candidate;
import io.faultline.locator.Method;
import io.faultline.locator.path.FeederTree;
import io.faultline.locator.uncertainty.Margins;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One choice of samples, fitted along each of a feeder's paths. */
public final class FeederFit {
  /** Less is a welded contact, or the model's own error, and moves no place by much. */
  private static final double LEAST_ARC_VOLTS = 100;

  /** An arc between phases is a hand's breadth long at the least, or is two arcs. */
  private static final double LEAST_PHASE_ARC_VOLTS = 250;

  /** No arc in a joint holds more. A fit that needs more is explaining a saturated CT. */
  private static final double GREATEST_ARC_VOLTS = 5000;

  /** The same for an arc across the insulators of a transmission line, on the nominal voltage. */
  private static final double GREATEST_ARC_PU = 0.2;

  /** One more term always fits a little better, but not by this factor. */
  private static final double LEAST_GAIN_FROM_ARC = 1.5;

  /** A voltage that the model leaves out passes for an arc of up to this share of itself. */
  private static final double ARC_OF_UNKNOWN = 0.2;

  /** A fit that leaves this share of the nominal voltage has not explained a fault. */
  private static final double GREATEST_RESIDUAL_PU = 0.03;

  /** Two phases that keep more than this share of their voltage are loaded, and not shorted. */
  private static final double SHORTED_PU = 0.5;

  /** What lies this many standard deviations out is no error, but a finding. */
  private static final double CLEAR_SIGMAS = 3;

  /** A fault has gone once its place holds this much more than the fit allows, on the peak. */
  private static final double RECOVERED_PU = 0.1;

  /** The samples after the last fitted one that the derivatives of derivatives reach. */
  private static final int TAIL_SAMPLES = 6 * Series.SLOPE_REACH;

  private record Assessed(
      PathFit found, Candidate candidate, double scatterKm, ErrorSource dominant) {}

  private final FeederTree tree;
  private final FaultCourse course;
  private final FitSamples chosen;
  private final WrongSites wrongSites;
  private final SmoothedSamples samples;
  private final FaultLoop loop;

  /** At most one for each path: a place on the trunk stands for all paths through it. */
  private final List<PathFit> places = new ArrayList<>();

  private final PathFit best;

  FeederFit(SiteModel site, WrongSites wrongSites, FaultCourse course, FitSamples chosen) {
    tree = site.tree();
    this.wrongSites = wrongSites;
    this.course = course;
    this.chosen = chosen;
    samples = course.samples.upTo(chosen.last() + TAIL_SAMPLES);
    loop = site.loop(course.type());
    for (int[] path : tree.paths) {
      if (places.stream().noneMatch(place -> passes(path, place))) {
        PathFit found = new PathFit(loop, path, chosen, samples, tree.feeder);
        if (places.stream().noneMatch(other -> other.place().node() == found.place().node())) {
          places.add(found);
        }
      }
    }
    best = Collections.min(places, Comparator.comparingDouble(p -> Math.abs(p.overshootOhm())));
  }

  private static boolean passes(int[] path, PathFit place) {
    return Arrays.stream(path).anyMatch(node -> node == place.place().node());
  }

  /** How well these samples fix the place, the site's errors apart. */
  double sigmaOhm() {
    return new PlaceErrors(best.fit()).sigmaKm() * best.ohmKm();
  }

  /** The rms of what the fit leaves of the fault's voltage. */
  double residualVolts() {
    return best.fit().residualVolts();
  }

  /** Whether the fault's voltage is an arc's, and not a plain resistance's. */
  public boolean showsArc() {
    return arcIsLarge() && best.fit().gainFromArc() > LEAST_GAIN_FROM_ARC;
  }

  private boolean arcIsLarge() {
    // Between phases nothing measures the turbines, whose current drops volts in line and fault.
    double unknownVolts =
        toGround()
            ? 0
            : tree.feeder.ratedAmps() * (best.reactanceOhm() + Math.abs(best.fit().ohms()));
    return best.fit().arcVolts()
        > (toGround() ? LEAST_ARC_VOLTS : LEAST_PHASE_ARC_VOLTS) + ARC_OF_UNKNOWN * unknownVolts;
  }

  /** Whether the samples behave like a fault's at some distance, on the feeder or past its end. */
  public boolean explained() {
    ArcFit fit = best.fit();
    double volts = tree.feeder.phaseVolts();
    boolean shorted = toGround() || fit.ohms() * faultAmps() < SHORTED_PU * Math.sqrt(3) * volts;
    // Errors in the line's resistance can leave a solid fault a slightly negative one.
    PathFit.Trial place = best.place();
    double lineOhm =
        ReturnDrops.sequenceOhms(tree, course.type(), place.node(), place.fraction()).abs();
    boolean passive = fit.ohms() > -lineOhm - CLEAR_SIGMAS * sigmaOhm();
    // Half a wave of ground current shows a fault by itself, however vague its place is.
    boolean proven = toGround() && chosen.part != FitSamples.Part.TRANSIENT;
    double widthOhm = (proven ? 1 : 2 * Margins.INTERVAL_SIGMAS) * sigmaOhm();
    return shorted
        && passive
        && fit.arcVolts() / fit.waves().legAmps.size()
            < Math.max(GREATEST_ARC_VOLTS, GREATEST_ARC_PU * volts)
        && fit.residualVolts() < GREATEST_RESIDUAL_PU * volts
        && widthOhm < best.ohmKm() * tree.feeder.lengthKm();
  }

  private boolean toGround() {
    return course.type().family() == FaultType.Family.SLG;
  }

  /** Whether the best place lies past the end of its path. */
  public boolean overreaches() {
    return best.overshootOhm() > 0;
  }

  /** The places with their intervals; null when none lies on the feeder. */
  public @Nullable WaveformFix assess() {
    List<Assessed> all = new ArrayList<>(places.stream().map(this::assess).toList());
    all.removeIf(place -> place.candidate.misfit() > CLEAR_SIGMAS * CLEAR_SIGMAS);
    if (all.isEmpty()) {
      return null;
    }
    double least = all.stream().mapToDouble(p -> p.candidate.misfit()).min().orElseThrow();
    all.sort(
        Comparator.comparingDouble(p -> Math.max(p.candidate.misfit(), least + Margins.RANKED)));
    Assessed first = all.get(0);
    Estimate estimate =
        new Estimate(
            course.type(),
            Method.WAVEFORM,
            Math.max(0, first.found.fit().ohms()),
            all.stream().map(Assessed::candidate).toList(),
            all.size() > 1 && all.get(1).candidate.misfit() <= least + Margins.RANKED,
            Map.of(Method.WAVEFORM, first.candidate.distanceKm()),
            first.dominant);
    return new WaveformFix(
        estimate,
        all.stream().map(Assessed::scatterKm).toList(),
        first.found.overshootOhm() == 0,
        showsArc() || (arcIsLarge() && best.fit().arcSigmas() > CLEAR_SIGMAS)
            ? first.found.fit().arcVolts()
            : null,
        faultAmps(),
        new SampleRange(samples.sample(chosen.samples[0]), samples.sample(chosen.last() + 1)),
        end(first.found),
        chosen.part == FitSamples.Part.TRANSIENT,
        chosen.part == FitSamples.Part.BEFORE_SATURATION);
  }

  private Assessed assess(PathFit found) {
    int node = found.place().node();
    double km = tree.distanceKm(node, found.place().fraction());
    int[] through =
        IntStream.range(0, tree.paths.length).filter(p -> passes(tree.paths[p], found)).toArray();
    PlaceErrors errors = new PlaceErrors(found.fit());
    errors.addModel(found, course, chosen, tree);
    wrongSites.addTo(errors, found.fit(), samples, course.type(), through[0], km);
    double floorKm = Margins.floorKm(tree.feeder, km, !tree.plainLine());
    double eitherKm = Math.hypot(Margins.INTERVAL_SIGMAS * errors.sigmaKm(), floorKm);
    double belowOhm = found.ohmKm() * Math.hypot(eitherKm, errors.alternativesKm(true));
    double aboveOhm = found.ohmKm() * Math.hypot(eitherKm, errors.alternativesKm(false));
    double lowKm = kmAt(tree.paths[through[0]], found.reactanceOhm() - belowOhm);
    double highKm = km;
    for (int p : through) {
      highKm = Math.max(highKm, kmAt(tree.paths[p], found.reactanceOhm() + aboveOhm));
    }
    double overshootOhm = found.overshootOhm();
    double sigmasOut =
        Margins.INTERVAL_SIGMAS * overshootOhm / (overshootOhm > 0 ? belowOhm : aboveOhm);
    return new Assessed(
        found,
        new Candidate(tree.siteNode(node), km, lowKm, highKm, sigmasOut * sigmasOut),
        errors.scatterKm(),
        errors.dominant());
  }

  private double kmAt(int[] path, double reactanceOhm) {
    PathFit.Trial place = PathFit.trialAt(loop, path, reactanceOhm);
    return tree.distanceKm(place.node(), place.fraction());
  }

  private double faultAmps() {
    double[] amps = best.fit().waves().amps;
    if (chosen.part == FitSamples.Part.TRANSIENT) {
      return Series.rms(amps, course.start, chosen.last() + 1);
    }
    return course.halfWaves.stream().mapToDouble(HalfWave::peakAmps).average().orElseThrow()
        / Math.sqrt(2);
  }

  /** A compensated current is too small to be seen to stop, but the voltage comes back. */
  private @Nullable Long end(PathFit found) {
    if (chosen.part != FitSamples.Part.TRANSIENT) {
      List<SampleRange> spells = course.spells();
      return course.stopped() ? spells.get(spells.size() - 1).to() : null;
    }
    FaultWaves waves = loop.at(course.samples, found.place().node(), found.place().fraction());
    double marginVolts = RECOVERED_PU * Math.sqrt(2) * tree.feeder.phaseVolts();
    for (int n = chosen.last(); n < waves.volts.length; n++) {
      if (course.samples.usable(n)
          && Math.abs(waves.volts[n]) > found.fit().voltsAt(waves.amps[n]) + marginVolts) {
        return course.samples.sample(n);
      }
    }
    return null;
  }
}
