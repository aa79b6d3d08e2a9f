package io.faultline.ops.joint;

import io.faultline.locator.model.Feeder;
import io.faultline.ops.event.Event.Place;
import java.util.Objects;

/**
 * The place that several strikes give along one branch: their mean, weighted by precision. Errors
 * of the instruments and the cable data repeat in every strike, so they stay whole in the interval,
 * and only the scatter averages out.
 */
final class CombinedPlace {
  private static final double SIGMAS_95 = 1.96;

  /** Fewer would split one joint in two once in every twenty strikes. */
  private static final double SAME_JOINT_SIGMAS = 3;

  /** A place is never known better than to a metre, and no weight may be infinite. */
  private static final double LEAST_HALF_KM = 0.001;

  private int strikes;
  private int favoured;
  private double weight;
  private double weightedKm;
  private double repeatingBelowKm;
  private double repeatingAboveKm;
  private double statedVariance;

  // Sums with squared weights, which give the scatter that the strikes really show.
  private double square0;
  private double square1;
  private double square2;

  /** {@code likeliest} is false when the strike fitted another branch better. */
  void add(Place place, boolean likeliest) {
    double km = place.distanceKm();
    double scatterKm = Objects.requireNonNullElse(place.scatterKm(), 0.0);
    double w = 1 / Math.pow(Math.max(LEAST_HALF_KM, halfKm(place)), 2);
    strikes++;
    favoured += likeliest ? 1 : 0;
    weight += w;
    weightedKm += w * km;
    repeatingBelowKm += w * repeatingKm(km - place.nearestKm(), scatterKm);
    repeatingAboveKm += w * repeatingKm(place.furthestKm() - km, scatterKm);
    statedVariance += w * w * scatterKm * scatterKm;
    square0 += w * w;
    square1 += w * w * km;
    square2 += w * w * km * km;
  }

  private static double repeatingKm(double sideKm, double scatterKm) {
    return Math.sqrt(Math.max(0, sideKm * sideKm - Math.pow(SIGMAS_95 * scatterKm, 2)));
  }

  private static double halfKm(Place place) {
    return (place.furthestKm() - place.nearestKm()) / 2;
  }

  int strikes() {
    return strikes;
  }

  int favoured() {
    return favoured;
  }

  private double km() {
    return weightedKm / weight;
  }

  /** The standard deviation of the mean: as the strikes state it, or as they show it if more. */
  private double scatterKm() {
    double km = km();
    double shown =
        strikes < 2
            ? 0
            : (square2 - 2 * km * square1 + km * km * square0) * strikes / (strikes - 1);
    return Math.sqrt(Math.max(statedVariance, shown)) / weight;
  }

  private double sideKm(double repeatingSumKm) {
    return Math.hypot(repeatingSumKm / weight, SIGMAS_95 * scatterKm());
  }

  /** How far off a further strike is; up to 1, it is at the same joint. */
  double strikeMisfit(Place place) {
    Double scatterKm = place.scatterKm();
    if (scatterKm == null) {
      return misfit(place);
    }
    // What repeats moves both alike, so two joints are told apart well inside the sum of intervals.
    double ownKm = sideKm((repeatingBelowKm + repeatingAboveKm) / 2);
    double reachKm =
        Math.max(
            Math.max(ownKm, halfKm(place)), SAME_JOINT_SIGMAS * Math.hypot(scatterKm, scatterKm()));
    return Math.abs(place.distanceKm() - km()) / Math.max(LEAST_HALF_KM, reachKm);
  }

  /** How far off any other fault is; up to 1, the two intervals meet. */
  double misfit(Place place) {
    double beyondKm = place.distanceKm() - km();
    double reachKm =
        beyondKm > 0
            ? sideKm(repeatingAboveKm) + place.distanceKm() - place.nearestKm()
            : sideKm(repeatingBelowKm) + place.furthestKm() - place.distanceKm();
    return Math.abs(beyondKm) / Math.max(LEAST_HALF_KM, reachKm);
  }

  /** The place on the way to one of the feeder's ends. */
  Place on(Feeder feeder, int end) {
    double km = Math.min(km(), feeder.distanceKm(end));
    int node =
        feeder.path(end).stream().filter(n -> feeder.distanceKm(n) >= km).findFirst().orElse(end);
    int from = feeder.parent(node);
    return new Place(
        feeder.name(from),
        feeder.name(node),
        km - feeder.distanceKm(from),
        km,
        Math.max(0, km - sideKm(repeatingBelowKm)),
        Math.min(feeder.distanceKm(end), km + sideKm(repeatingAboveKm)),
        scatterKm());
  }
}
