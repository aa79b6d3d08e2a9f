package io.faultline.captures.sim;

import io.faultline.locator.model.Feeder;
import java.util.Comparator;

/**
 * A place on a feeder.
 *
 * @param node the far node of the section that holds it
 * @param distanceKm along the conductors from the bus
 */
public record Spot(int node, double distanceKm) {
  /** Absorbs the rounding of summed section lengths. */
  private static final double SLACK_KM = 1e-9;

  /** A named node; {@code bus} is the feeder's head, just past the current transformers. */
  public static Spot at(Feeder feeder, String name) {
    int node = feeder.node(name);
    return new Spot(Math.max(node, 1), feeder.distanceKm(node));
  }

  /** A distance along the longest path. */
  public static Spot at(Feeder feeder, double distanceKm) {
    int farthest =
        feeder.ends().stream().max(Comparator.comparingDouble(feeder::distanceKm)).orElseThrow();
    return towards(feeder, feeder.name(farthest), distanceKm);
  }

  /** A distance along the path to a named node. */
  public static Spot towards(Feeder feeder, String name, double distanceKm) {
    for (int node : feeder.path(feeder.node(name))) {
      if (distanceKm >= 0 && distanceKm <= feeder.distanceKm(node) + SLACK_KM) {
        return new Spot(node, Math.min(distanceKm, feeder.distanceKm(node)));
      }
    }
    throw new IllegalArgumentException(distanceKm + " km is not between the bus and " + name);
  }

  /** Past the near end of its section. */
  public double offsetKm(Feeder feeder) {
    return distanceKm - feeder.distanceKm(feeder.parent(node));
  }
}
