package io.faultline.ops.cli;

import io.faultline.captures.sim.Spot;
import io.faultline.locator.model.Feeder;
import io.faultline.ops.site.LengthUnit;
import io.faultline.ops.study.TestBench;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads {@code --at}: a node's name, or else a distance from the bus. */
final class SpotArgument {
  private static final Pattern DISTANCE = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+) *(km|mi|m|ft|)");
  private static final int MOST_NAMES_SHOWN = 40;

  private SpotArgument() {}

  static Spot read(BaseCommand user, TestBench bench, String at, @Nullable String towards) {
    Feeder feeder = bench.model();
    if (feeder.hasNode(at)) {
      if (DISTANCE.matcher(at).matches()) {
        user.warn("--at " + at + " is taken as the node. For a distance, write " + at + "km.");
      }
      return Spot.at(feeder, at);
    }
    Matcher distance = DISTANCE.matcher(at.strip().toLowerCase(Locale.ROOT));
    if (!distance.matches()) {
      throw user.usage(
          "--at '%s' is neither a node nor a distance such as 7.42, 4.6mi or 900m. The nodes are: %s."
              .formatted(at, nodes(feeder)));
    }
    if (towards != null && (!feeder.hasNode(towards) || towards.equals(Feeder.BUS))) {
      throw user.usage(
          "--towards '%s' is no node past the bus. The nodes are: %s."
              .formatted(towards, nodes(feeder)));
    }
    double km = Double.parseDouble(distance.group(1)) * LengthUnit.kmPer(distance.group(2));
    LengthUnit unit = bench.site().lengthUnit();
    boolean bare = distance.group(2).isEmpty();
    String likelyUnit = unit == LengthUnit.KM ? "m" : unit.symbol();
    String explained =
        "A number with no unit is in kilometres: write %1$s%2$s if you mean %1$s %2$s."
            .formatted(distance.group(1), likelyUnit);
    try {
      Spot spot = towards == null ? Spot.at(feeder, km) : Spot.towards(feeder, towards, km);
      if (bare && unit != LengthUnit.KM) {
        user.warn("--at %s is taken as %s. %s".formatted(at, unit.distance(km), explained));
      }
      return spot;
    } catch (IllegalArgumentException beyondTheEnd) {
      double mostKm = towards == null ? feeder.lengthKm() : feeder.distanceKm(feeder.node(towards));
      throw user.usage(
          "--at %s is beyond %s, which is %s from the bus.%s"
              .formatted(
                  at,
                  towards == null ? "the feeder's end" : towards,
                  unit == LengthUnit.KM
                      ? String.format(Locale.ROOT, "%.3f km", mostKm)
                      : unit.distance(mostKm),
                  bare ? " " + explained : ""));
    }
  }

  static String nodes(Feeder feeder) {
    List<String> names =
        IntStream.range(0, feeder.nodeCount())
            .limit(MOST_NAMES_SHOWN)
            .mapToObj(feeder::name)
            .toList();
    return String.join(", ", names) + (names.size() < feeder.nodeCount() ? ", and more" : "");
  }
}
