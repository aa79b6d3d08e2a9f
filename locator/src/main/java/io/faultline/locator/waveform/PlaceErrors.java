package io.faultline.locator.waveform;

import io.faultline.dsp.FaultType;
import io.faultline.locator.ErrorSource;
import io.faultline.locator.model.Cable;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.path.FeederTree;
import io.faultline.locator.uncertainty.DataErrors;
import io.faultline.locator.uncertainty.Margins;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/** What can move a place that was fitted to samples, as standard deviations in kilometres. */
final class PlaceErrors {
  /** An arc's voltage drifts in a half wave, as its pressure builds and its roots move. */
  private static final double DRIFT_OF_ARC = 0.03;

  /** The models of Mayr and Ayrton let the voltage fall as the current grows; Cassie's does not. */
  private static final double FALL_OF_ARC = 0.1;

  /** Line data are for the power frequency, and the inductance that ringing sees is this unsure. */
  private static final double RINGING_OF_DISTANCE = 0.05;

  /**
   * On screened cables a transient's place is out by about this share of the feeder, even near the
   * bus. That is measured against the simulator's circuit of every wire, and is not yet modelled.
   */
  private static final double SCREENED_RINGING_OF_FEEDER = 0.02;

  /** Between phases, the arcs can also join each other, ground and the screens in many ways. */
  private static final double PHASE_LOOP_OF_DISTANCE = 0.03;

  /**
   * Turbines answer a strike with up to their rating, which flows in about this much of the path.
   */
  private static final double TURBINES_PATH_SHARE = 0.3;

  private final Map<ErrorSource, Double> variances = new EnumMap<>(ErrorSource.class);
  private final Map<ErrorSource, Double> nearerKm = new EnumMap<>(ErrorSource.class);
  private final Map<ErrorSource, Double> furtherKm = new EnumMap<>(ErrorSource.class);

  /** Those that the samples and the arc give. */
  PlaceErrors(ArcFit fit) {
    add(ErrorSource.SCATTER, fit.noiseKm());
    add(ErrorSource.ARC, Math.sqrt(Math.max(0, square(fit.sigmaKm()) - square(fit.noiseKm()))));
    add(ErrorSource.ARC, FALL_OF_ARC * fit.fallingArcKm());
    // Some of the drift belongs to the joint, and as much again differs in every half wave.
    double[] risingKm = fit.risingArcKm();
    add(ErrorSource.ARC, DRIFT_OF_ARC * Arrays.stream(risingKm).sum());
    Arrays.stream(risingKm).forEach(km -> add(ErrorSource.SCATTER, DRIFT_OF_ARC * km));
  }

  /** Adds an error that can have either sign. */
  void add(ErrorSource source, double km) {
    variances.merge(source, square(km), Double::sum);
  }

  /** Adds the move to another feeder that the site file could be describing. */
  void addAlternative(ErrorSource source, double km) {
    (km < 0 ? nearerKm : furtherKm).merge(source, Math.abs(km), Math::max);
  }

  /** Adds what the loop's equation leaves out. */
  void addModel(PathFit found, FaultCourse course, FitSamples chosen, FeederTree tree) {
    Feeder feeder = tree.feeder;
    double km = found.reactanceOhm() / found.ohmKm();
    double[] amps = found.fit().waves().amps;
    double[] ampsPerRad = course.samples.turned(amps);
    double[] fitted = Series.pick(amps, chosen.samples);
    double[] change = Series.pick(ampsPerRad, chosen.samples);
    double ringingShare = 1 - Series.dot(fitted, fitted) / Series.dot(change, change);
    add(ErrorSource.Z0, RINGING_OF_DISTANCE * km * Math.max(0, ringingShare));
    if (chosen.part == FitSamples.Part.TRANSIENT && hasScreens(feeder)) {
      add(ErrorSource.Z0, SCREENED_RINGING_OF_FEEDER * feeder.lengthKm());
    }
    if (course.type().family() != FaultType.Family.SLG) {
      double turbinesShare = Math.sqrt(2) * feeder.ratedAmps() / course.peakAmps();
      add(ErrorSource.Z1, PHASE_LOOP_OF_DISTANCE * km);
      add(ErrorSource.TURBINE_CONTROLS, TURBINES_PATH_SHARE * turbinesShare * km);
      add(
          ErrorSource.TURBINE_CONTROLS,
          turbinesShare / 2 * found.fit().leadingCurrentKm(ampsPerRad));
    }
    if (tree.plainLine()) {
      add(
          ErrorSource.FAR_END,
          Margins.FAR_END_BOUND_RAD
              * DataErrors.SIGMA_OF_BOUND
              * found.fit().leadingCurrentKm(ampsPerRad));
    }
  }

  private static boolean hasScreens(Feeder feeder) {
    return feeder.sections().stream().anyMatch(s -> s.conductor().construction() instanceof Cable);
  }

  private static double square(double x) {
    return x * x;
  }

  double sigmaKm() {
    return Math.sqrt(variances.values().stream().mapToDouble(Double::doubleValue).sum());
  }

  /** The part that is independent from one strike to the next. */
  double scatterKm() {
    return Math.sqrt(variances.getOrDefault(ErrorSource.SCATTER, 0.0));
  }

  /** How far the alternatives reach towards the bus, or else away from it. */
  double alternativesKm(boolean nearer) {
    return (nearer ? nearerKm : furtherKm).values().stream().mapToDouble(Double::doubleValue).sum();
  }

  ErrorSource dominant() {
    Map<ErrorSource, Double> widthKm = new EnumMap<>(nearerKm);
    furtherKm.forEach((source, km) -> widthKm.merge(source, km, Double::sum));
    variances.forEach(
        (source, variance) ->
            widthKm.merge(source, 2 * Margins.INTERVAL_SIGMAS * Math.sqrt(variance), Double::sum));
    return Collections.max(widthKm.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
