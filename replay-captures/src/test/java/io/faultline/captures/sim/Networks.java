package io.faultline.captures.sim;

import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Grounding;
import io.faultline.locator.model.Section;
import io.faultline.locator.model.Turbine;
import io.faultline.locator.model.TurbineType;
import java.util.ArrayList;
import java.util.List;

/** Test networks, all at 50 Hz and 30 kV. */
public final class Networks {
  static final double HZ = 50;
  static final double KV = 30;
  static final double PHASE_VOLTS = KV * 1e3 / Math.sqrt(3);
  static final Conductor BARE = new Conductor(0.15, 0.35, 0.33, 1.4, 0, 0);
  static final Conductor CABLE = new Conductor(0.1, 0.12, 0.55, 0.27, 280, 240);

  private Networks() {}

  /** bus --- 10 km with no capacitance --- end. */
  public static Feeder line(Grounding... grounding) {
    return new Feeder(
        HZ, KV, List.of(new Section("bus", "end", 10, BARE)), List.of(), List.of(grounding));
  }

  /** bus --- 1 m --- one turbine, so that the head sees the turbine's own current and voltage. */
  static Feeder turbineOnTheBus(TurbineType type) {
    return new Feeder(
        HZ,
        KV,
        List.of(new Section("bus", "T", 0.001, BARE)),
        List.of(new Turbine("T", type)),
        List.of());
  }

  /** bus --- 2.5 km --- J, then 2 km to A and 1.5 km to B, in cable, grounded at J. */
  static Feeder passiveFork() {
    return new Feeder(
        HZ,
        KV,
        List.of(
            new Section("bus", "J", 2.5, CABLE),
            new Section("J", "A", 2, CABLE),
            new Section("J", "B", 1.5, CABLE)),
        List.of(),
        List.of(new Grounding("J", 8, 45)));
  }

  /** bus --- 4 km --- J, then three strings of ten 2 MW turbines, 400 m apart, in cable. */
  static Feeder thirtyTurbines() {
    List<Section> sections = new ArrayList<>(List.of(new Section("bus", "J", 4, CABLE)));
    List<Turbine> turbines = new ArrayList<>();
    for (int t = 0; t < 30; t++) {
      sections.add(new Section(t % 10 == 0 ? "J" : "T" + (t - 1), "T" + t, 0.4, CABLE));
      turbines.add(new Turbine("T" + t, new TurbineType(2, 1.1, 0.9, 2, 2, 0.07)));
    }
    return new Feeder(HZ, KV, sections, turbines, List.of());
  }
}
