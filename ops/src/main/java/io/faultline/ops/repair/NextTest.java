package io.faultline.ops.repair;

import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Section;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The span to open at its start, and test with all that lies beyond it, so as to halve the search.
 *
 * @param beyond what is left if the test fails
 * @param elsewhere what is left if it holds
 */
public record NextTest(Section span, List<SearchArea> beyond, List<SearchArea> elsewhere) {
  /** Chances that differ by less are even, and the span nearer the bus, at the fork, is chosen. */
  private static final double EVEN = 0.05;

  static Optional<NextTest> choose(Feeder feeder, List<SearchArea> areas) {
    NextTest best = null;
    double leastLeft = Double.POSITIVE_INFINITY;
    // A parent comes before its children, so of equal tests the first is nearest to the bus.
    for (int node = 1; node < feeder.nodeCount(); node++) {
      Predicate<Stretch> isBeyond = beyond(feeder, node);
      NextTest test =
          new NextTest(
              feeder.section(node), keeping(areas, isBeyond), keeping(areas, isBeyond.negate()));
      if (test.beyond().isEmpty() || test.elsewhere().isEmpty()) {
        continue;
      }
      double share = areas.stream().mapToDouble(area -> area.share(isBeyond)).average().orElse(0);
      long placesBeyond = areas.stream().filter(area -> isBeyond.test(area.likeliest())).count();
      double left = Math.max(placesBeyond, areas.size() - placesBeyond) + Math.abs(share - 0.5);
      if (left < leastLeft - EVEN) {
        best = test;
        leastLeft = left;
      }
    }
    return Optional.ofNullable(best);
  }

  /** Nodes are numbered depth first, so those beyond one follow it without a gap. */
  private static Predicate<Stretch> beyond(Feeder feeder, int node) {
    int after =
        IntStream.range(node + 1, feeder.nodeCount())
            .filter(next -> feeder.parent(next) < node)
            .findFirst()
            .orElse(feeder.nodeCount());
    return stretch -> stretch.node() >= node && stretch.node() < after;
  }

  private static List<SearchArea> keeping(List<SearchArea> areas, Predicate<Stretch> kept) {
    return areas.stream()
        .map(
            area ->
                new SearchArea(
                    area.number(), area.place(), area.stretches().stream().filter(kept).toList()))
        .filter(area -> !area.isRuledOut())
        .toList();
  }
}
