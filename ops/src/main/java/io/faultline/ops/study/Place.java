package io.faultline.ops.study;

import io.faultline.captures.sim.Spot;
import io.faultline.locator.model.Feeder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One of a study's fault places.
 *
 * @param primary whether it is on the primary line: between the bus and every turbine
 */
public record Place(Spot spot, boolean primary) {
  /** A short primary or secondary line still gets this share of the places. */
  private static final double LEAST_SHARE = 0.2;

  /** Places at even steps of conductor along the primary line, and along the secondary line. */
  public static List<Place> spread(Feeder feeder, int count) {
    List<Integer> all = IntStream.range(1, feeder.nodeCount()).boxed().toList();
    List<Integer> primary = new ArrayList<>(all);
    feeder.turbines().forEach(turbine -> primary.retainAll(feeder.path(feeder.node(turbine.at()))));
    List<Integer> secondary = all.stream().filter(node -> !primary.contains(node)).toList();
    double share = lengthKm(feeder, primary) / lengthKm(feeder, all);
    int onPrimary = (int) Math.round(count * share);
    if (!primary.isEmpty() && !secondary.isEmpty()) {
      int least = (int) Math.max(1, LEAST_SHARE * count);
      onPrimary = Math.max(least, Math.min(onPrimary, count - least));
    }
    List<Place> places = along(feeder, primary, onPrimary, true);
    places.addAll(along(feeder, secondary, count - onPrimary, false));
    return List.copyOf(places);
  }

  private static List<Place> along(Feeder feeder, List<Integer> nodes, int count, boolean primary) {
    List<Place> places = new ArrayList<>();
    double stepKm = lengthKm(feeder, nodes) / count;
    double offsetKm = stepKm / 2;
    for (int node : nodes) {
      double sectionKm = feeder.section(node).lengthKm();
      for (; offsetKm <= sectionKm; offsetKm += stepKm) {
        double km = feeder.distanceKm(feeder.parent(node)) + offsetKm;
        double toTheMetre = Math.min(Math.round(km * 1000) / 1000.0, feeder.distanceKm(node));
        places.add(new Place(Spot.towards(feeder, feeder.name(node), toTheMetre), primary));
      }
      offsetKm -= sectionKm;
    }
    return places;
  }

  private static double lengthKm(Feeder feeder, List<Integer> nodes) {
    return nodes.stream().mapToDouble(node -> feeder.section(node).lengthKm()).sum();
  }

  String line() {
    return primary ? "primary" : "secondary";
  }
}
