package io.faultline.ops.site;

import io.faultline.locator.Cables;
import io.faultline.locator.model.Cable;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Earthing;
import io.faultline.locator.model.Tower;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads one of the {@code conductors}: by its sequence values, or by its construction. */
record ConductorReader(double frequencyHz, Earthing earthing) {
  private static final Range OHM_KM = new Range(0, 1000);
  private static final Range POSITIVE_OHM_KM = new Range(1e-6, 1000);
  private static final Range NF_KM = new Range(0, 100_000);
  private static final Range DIAMETER_MM = new Range(1, 300);
  private static final Range DISTANCE_MM = new Range(5, 10_000);
  private static final Range POSITION_M = new Range(-200, 200);

  /** Covered conductors on spacers hang closest, at about twice this. */
  private static final double LEAST_PHASE_SPACING_M = 0.1;

  Conductor read(Block block) {
    Optional<Value> cable = block.optional("cable");
    if (cable.isEmpty()) {
      return bySequenceValues(block);
    }
    block.refuseOthers(
        "'cable' takes the place of the sequence values and the positions. Keep one of the two.");
    return Cables.conductor(
        Block.read(cable.get(), ConductorReader::cable), frequencyHz, earthing.soilOhmM());
  }

  private static Conductor bySequenceValues(Block block) {
    return new Conductor(
        block.quantity(Units.impedance("r1"), OHM_KM, Double.NaN),
        block.quantity(Units.impedance("x1"), POSITIVE_OHM_KM, Double.NaN),
        block.quantity(Units.impedance("r0"), OHM_KM, Double.NaN),
        block.quantity(Units.impedance("x0"), POSITIVE_OHM_KM, Double.NaN),
        block.quantity(Units.capacitance("c1"), NF_KM, 0),
        block.quantity(Units.capacitance("c0"), NF_KM, 0),
        block.optional("positions_m").flatMap(ConductorReader::tower).orElse(null));
  }

  private static Cable cable(Block block) {
    Cable cable =
        new Cable(
            block.quantity(Units.impedance("core"), POSITIVE_OHM_KM, Double.NaN),
            block.number("core_diameter_mm", DIAMETER_MM),
            block.quantity(Units.impedance("screen"), POSITIVE_OHM_KM, Double.NaN),
            block.number("screen_diameter_mm", DIAMETER_MM),
            block.quantity(Units.capacitance("c"), NF_KM, Double.NaN),
            block.optional("laying").map(ConductorReader::laying).orElse(Cable.Laying.UNKNOWN),
            block.number("spacing_mm", DISTANCE_MM),
            block
                .optional("earth_wire")
                .map(v -> Block.read(v, ConductorReader::wire))
                .orElse(null),
            block.optional("cross_bonded").map(Value::flag).orElse(false));
    if (cable.screenDiameterMm() <= cable.coreDiameterMm()) {
      block.wrong(
          "screen_diameter_mm",
          "the screen would lie inside the core. Give its mean diameter, over the insulation.");
    } else if (cable.spacingMm() < cable.screenDiameterMm()) {
      block.wrong(
          "spacing_mm",
          "the screens would overlap. Give the distance between the cables' centres, not the gap.");
    }
    Cable.EarthWire wire = cable.earthWire();
    if (wire != null
        && wire.distanceMm() < cable.spacingMm() / Math.sqrt(3) + cable.screenDiameterMm() / 2) {
      block.wrong(
          "earth_wire",
          "the wire would lie inside the cables. Give distance_mm from the middle of the three.");
    }
    return cable;
  }

  private static Cable.Laying laying(Value value) {
    return List.of(Cable.Laying.TREFOIL, Cable.Laying.FLAT, Cable.Laying.THREE_CORE)
        .get(value.choice("trefoil", "flat", "three_core"));
  }

  private static Cable.EarthWire wire(Block block) {
    return new Cable.EarthWire(
        block.quantity(Units.impedance("r"), POSITIVE_OHM_KM, Double.NaN),
        block.number("diameter_mm", DIAMETER_MM),
        block.number("distance_mm", DISTANCE_MM));
  }

  private static Optional<Tower> tower(Value value) {
    int before = value.mistakes().count();
    List<List<Value>> rows = value.list(3).stream().map(row -> row.list(2)).toList();
    if (rows.size() != 3 || rows.stream().anyMatch(row -> row.size() != 2)) {
      if (value.mistakes().count() == before) {
        value.wrong(
            "give [x, y] for each of A, B and C, as in [[-1.1, 10.4], [0, 10.4], [1.1, 10.4]].");
      }
      return Optional.empty();
    }
    List<Tower.Position> at =
        rows.stream()
            .map(
                row ->
                    new Tower.Position(
                        row.get(0).number(POSITION_M), row.get(1).number(POSITION_M)))
            .toList();
    Tower tower = new Tower(at.get(0), at.get(1), at.get(2));
    if (IntStream.range(0, 3)
        .anyMatch(p -> tower.spacingM(p, (p + 1) % 3) < LEAST_PHASE_SPACING_M)) {
      value.wrong(
          "two phases hang less than "
              + LEAST_PHASE_SPACING_M
              + " m apart. Give the positions in metres.");
    }
    return Optional.of(tower);
  }
}
