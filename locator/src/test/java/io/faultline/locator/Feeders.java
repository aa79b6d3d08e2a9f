package io.faultline.locator;

import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Grounding;
import io.faultline.locator.model.Section;
import io.faultline.locator.model.Turbine;
import io.faultline.locator.model.TurbineType;
import java.util.List;
import java.util.stream.Stream;

/** Invented test networks. */
final class Feeders {
  static final Conductor LINE = new Conductor(0.17, 0.38, 0.35, 1.5, 0, 0);
  static final Conductor THIN_LINE = new Conductor(0.4, 0.42, 0.6, 1.2, 0, 0);
  static final Conductor CABLE = new Conductor(0.09, 0.11, 0.45, 0.2, 310, 310);
  static final Conductor THIN_CABLE = new Conductor(0.25, 0.13, 1, 0.42, 200, 200);

  /** Constant power at unity power factor, as {@link Circuit} solves it. */
  static final TurbineType TURBINE = new TurbineType(4, 100, 0, 0, 0, 0);

  private Feeders() {}

  /** bus -10- end. */
  static Feeder plain() {
    return new Feeder(60, 34.5, List.of(new Section("bus", "end", 10, LINE)), List.of(), List.of());
  }

  /** bus -4- A -2- B -2- C, with a turbine at each node. */
  static Feeder chain() {
    return new Feeder(
        60,
        34.5,
        List.of(
            new Section("bus", "A", 4, LINE),
            new Section("A", "B", 2, LINE),
            new Section("B", "C", 2, LINE)),
        turbines("A", "B", "C"),
        List.of());
  }

  /** bus -3- A -1- J, then thinner: J -2- B -2- C and J -2- D. Turbines at A, B, C and D. */
  static Feeder fork(Conductor trunk, Conductor spur, Grounding... grounding) {
    return new Feeder(
        50,
        33,
        List.of(
            new Section("B", "C", 2, spur),
            new Section("A", "J", 1, trunk),
            new Section("J", "B", 2, spur),
            new Section("J", "D", 2, spur),
            new Section("bus", "A", 3, trunk)),
        turbines("A", "B", "C", "D"),
        List.of(grounding));
  }

  private static List<Turbine> turbines(String... nodes) {
    return Stream.of(nodes).map(node -> new Turbine(node, TURBINE)).toList();
  }
}
