package io.faultline.locator;

import io.faultline.dsp.FaultType;
import io.faultline.locator.model.Cable;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Earthing;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Grounding;
import io.faultline.locator.model.Section;
import io.faultline.locator.model.Splice;
import io.faultline.locator.model.Turbine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;

/** Trees of any shape, for properties that must hold on every feeder. */
final class RandomFeeders {
  /** A fault's place. */
  record Spot(String to, double offsetKm, double km) {}

  private final Random random;

  RandomFeeders(long seed) {
    random = new Random(seed);
  }

  double between(double least, double most) {
    return least + (most - least) * random.nextDouble();
  }

  FaultType type() {
    return List.of(FaultType.values()).get(random.nextInt(FaultType.values().length));
  }

  /** Lines or cables by their sequence values, with a turbine at most nodes. */
  Feeder bySequenceValues() {
    boolean buried = random.nextBoolean();
    List<Section> sections = tree(7, () -> buried ? cableValues() : lineValues());
    List<Turbine> turbines = new ArrayList<>();
    for (Section section : sections) {
      if (turbines.isEmpty() || random.nextInt(4) > 0) {
        turbines.add(new Turbine(section.to(), Feeders.TURBINE));
      }
    }
    List<Grounding> grounding =
        random.nextBoolean()
            ? List.of()
            : List.of(
                new Grounding(
                    sections.get(random.nextInt(sections.size())).to(),
                    between(1, 5),
                    between(20, 60)));
    return new Feeder(
        random.nextBoolean() ? 50 : 60, between(30, 36), sections, turbines, grounding);
  }

  /** Cables of mixed sizes and layings, some with an earth wire and bonded splices. */
  Feeder byConstruction() {
    double soilOhmM = between(30, 1000);
    Cable.EarthWire wire =
        random.nextBoolean() ? null : new Cable.EarthWire(between(0.15, 0.6), 9, between(150, 400));
    List<Section> sections = new ArrayList<>();
    Map<String, Double> ohmByNode = new HashMap<>();
    for (Section s : tree(4, () -> Cables.conductor(cable(wire), 60, soilOhmM))) {
      List<Splice> splices =
          random.nextBoolean()
              ? List.of()
              : List.of(new Splice("S", between(0.2, 0.8) * s.lengthKm(), true));
      sections.add(new Section(s.from(), s.to(), s.lengthKm(), s.conductor(), splices));
      ohmByNode.put(s.to(), between(1, 20));
    }
    return new Feeder(
        60,
        34.5,
        sections,
        List.of(),
        List.of(),
        new Earthing(5, between(0.1, 1), soilOhmM, Set.of(), ohmByNode));
  }

  Spot spot(Feeder feeder) {
    int node = 1 + random.nextInt(feeder.sections().size());
    double offsetKm = between(0.05, 0.95) * feeder.section(node).lengthKm();
    return new Spot(feeder.name(node), offsetKm, feeder.distanceKm(feeder.parent(node)) + offsetKm);
  }

  private List<Section> tree(int count, Supplier<Conductor> conductor) {
    List<Section> sections =
        new ArrayList<>(List.of(new Section(Feeder.BUS, "N0", between(1, 4), conductor.get())));
    for (int n = 1; n < count; n++) {
      sections.add(
          new Section(
              "N" + Math.max(0, n - 1 - random.nextInt(3)),
              "N" + n,
              between(0.4, 1.5),
              conductor.get()));
    }
    return sections;
  }

  private Conductor lineValues() {
    return new Conductor(
        between(0.1, 0.4), between(0.33, 0.43), between(0.3, 0.6), between(1.2, 1.7), 10, 5);
  }

  private Conductor cableValues() {
    double nfKm = between(170, 350);
    return new Conductor(
        between(0.06, 0.3), between(0.1, 0.15), between(0.4, 1.1), between(0.12, 0.5), nfKm, nfKm);
  }

  private Cable cable(Cable.EarthWire wire) {
    double coreMm = between(13, 30);
    boolean flat = random.nextBoolean();
    return new Cable(
        55 / (coreMm * coreMm),
        coreMm,
        between(0.3, 1.2),
        coreMm + 23,
        between(170, 320),
        flat ? Cable.Laying.FLAT : Cable.Laying.TREFOIL,
        flat ? between(60, 200) : coreMm + 31,
        wire,
        false);
  }
}
