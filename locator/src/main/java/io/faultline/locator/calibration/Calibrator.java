package io.faultline.locator.calibration;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Corrects a site by its confirmed faults. The site's bounds are the prior, and each fault is one
 * equation in its errors, which is linearised again once the first corrections are known.
 */
public final class Calibrator {
  /** The second round follows a place into another conductor, and a third changes under a metre. */
  private static final int LINEARISATIONS = 2;

  /** An honest finding is this many standard deviations out once in two thousand. */
  private static final double DISAGREES_SIGMAS = 3.5;

  /**
   * A finding whose chi-squared is this near the worst one's is as likely the wrong one: 1 to 20.
   */
  private static final double AS_SUSPECT_CHI2 = 6;

  /** What became of a finding. */
  public enum Use {
    USED,
    /** It cannot be squared with the other findings and the site's bounds. */
    DISAGREES,
    /** Its samples give no place on its branch. */
    NOT_PLACED
  }

  /**
   * One finding's misses, read less found; each is empty where there was no place.
   *
   * @param leftOutKm with the corrections that the other findings give, which is the honest test
   */
  public record Check(
      Use use, OptionalDouble beforeKm, OptionalDouble leftOutKm, OptionalDouble afterKm) {}

  /** The errors, and a check for each fault in its order. */
  public record Result(SiteErrors errors, List<Check> checks) {}

  private final SiteErrors prior;
  private final Map<ConfirmedFault, PlaceEquation> readings = new LinkedHashMap<>();

  private Calibrator(SiteErrors prior) {
    this.prior = prior;
  }

  /** {@code feeders} are all of the site's, since those with no fault learn from the others. */
  public static Result calibrate(List<MeasuredFeeder> feeders, List<ConfirmedFault> faults) {
    Calibrator calibrator = new Calibrator(SiteErrors.prior(feeders, unknowns(feeders, faults)));
    SiteErrors errors = calibrator.prior;
    Set<ConfirmedFault> used = Set.of();
    for (int round = 0; round < LINEARISATIONS; round++) {
      for (ConfirmedFault fault : faults) {
        fault.reading(errors).ifPresent(reading -> calibrator.readings.put(fault, reading));
      }
      used = calibrator.agreeing();
      errors = calibrator.knowing(used, null);
    }
    List<Check> checks = new ArrayList<>();
    for (ConfirmedFault fault : faults) {
      Use unused = calibrator.readings.containsKey(fault) ? Use.DISAGREES : Use.NOT_PLACED;
      checks.add(
          new Check(
              used.contains(fault) ? Use.USED : unused,
              fault.missKm(unknown -> 0),
              fault.missKm(calibrator.knowing(used, fault)::value),
              fault.missKm(errors::value)));
    }
    return new Result(errors, checks);
  }

  /** Those of every conductor, and those of the instruments of the feeders that had a fault. */
  public static List<Unknown> unknowns(List<MeasuredFeeder> feeders, List<ConfirmedFault> faults) {
    return Stream.concat(
            feeders.stream().map(MeasuredFeeder::lineUnknowns),
            faults.stream().map(fault -> fault.feeder().unknowns()))
        .flatMap(List::stream)
        .distinct()
        .toList();
  }

  /** Drops the finding that the rest explain worst, until all that are left agree. */
  private Set<ConfirmedFault> agreeing() {
    Set<ConfirmedFault> kept = new LinkedHashSet<>(readings.keySet());
    while (true) {
      Map<ConfirmedFault, Double> chi2 = new HashMap<>();
      readings.forEach(
          (fault, reading) -> {
            if (kept.contains(fault)) {
              chi2.put(fault, Math.pow(knowing(kept, fault).surprise(reading), 2));
            }
          });
      double worst = chi2.values().stream().max(Double::compare).orElse(0.0);
      double least = Math.max(DISAGREES_SIGMAS * DISAGREES_SIGMAS, worst - AS_SUSPECT_CHI2);
      if (!kept.removeIf(fault -> chi2.getOrDefault(fault, 0.0) > least)) {
        return kept;
      }
    }
  }

  private SiteErrors knowing(Set<ConfirmedFault> faults, @Nullable ConfirmedFault leftOut) {
    SiteErrors errors = prior;
    for (ConfirmedFault fault : faults) {
      if (!fault.equals(leftOut)) {
        errors = errors.knowing(Objects.requireNonNull(readings.get(fault)));
      }
    }
    return errors;
  }
}
