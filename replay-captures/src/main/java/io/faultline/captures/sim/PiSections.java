package io.faultline.captures.sim;

import io.faultline.locator.model.Cable;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Section;
import io.faultline.locator.model.Splice;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A feeder's lines and cables as coupled pi sections, cut at the fault and at each bond. */
final class PiSections {
  /** Longer runs are cut into several pi sections, down to this length. */
  private static final double SHORTEST_CUT_KM = 3;

  private static final int MOST_CUTS = 20;

  /** Two places this close are one. */
  private static final double SAME_PLACE_KM = 1e-5;

  private final Scenario scenario;
  private final Feeder feeder;
  private final Netlist netlist;
  private final Junction[] named;
  private final BitSet screened = new BitSet();
  private @Nullable Junction faulted;
  private int bonds;

  PiSections(Scenario scenario, Netlist netlist) {
    this.scenario = scenario;
    this.netlist = netlist;
    feeder = scenario.feeder;
    named = new Junction[feeder.nodeCount()];
    for (int n = 1; n < named.length; n++) {
      if (feeder.section(n).conductor().construction() instanceof Cable) {
        screened.set(n);
        screened.set(feeder.parent(n));
      }
    }
    named[0] = screened.get(0) ? addBond(feeder.earthing().busOhm()) : addJunction(false, false);
    for (int n = 1; n < named.length; n++) {
      named[n] = addSection(n);
    }
  }

  /** A node of the feeder; 0 is its head, just past the breaker. */
  Junction at(int node) {
    return named[node];
  }

  /** Empty when the scenario has no fault on the feeder. */
  Optional<Junction> faulted() {
    return Optional.ofNullable(faulted);
  }

  private Junction addJunction(boolean hasScreens, boolean bonded) {
    if (!hasScreens) {
      return new Junction(netlist.addTerminals(3), CircuitPart.EARTH);
    } else if (!bonded) {
      int[] returns = netlist.addTerminals(Junction.RETURNS);
      return new Junction(netlist.addTerminals(3), returns, CircuitPart.EARTH);
    }
    return addBond(feeder.earthing().nodeOhm());
  }

  private Junction addBond(double statedOhms) {
    int bond = netlist.addTerminal();
    double ohms = statedOhms * scenario.errors.earthingFactor(bonds++);
    netlist.addResistor(bond, CircuitPart.EARTH, ohms).close();
    return new Junction(netlist.addTerminals(3), bond);
  }

  private Junction addSection(int far) {
    Section section = feeder.section(far);
    boolean cable = section.conductor().construction() instanceof Cable;
    Spot spot = scenario.spot;
    double faultKm = spot != null && spot.node() == far ? spot.offsetKm(feeder) : Double.NaN;
    LineConstants constants =
        LineConstants.of(section.conductor(), scenario.errors, feeder, scenario.acbRotation);
    Junction near = named[feeder.parent(far)];
    double nearKm = 0;
    noteFault(near, faultKm);
    for (Map.Entry<Double, Boolean> cut : cuts(section, cable, faultKm).entrySet()) {
      Junction next =
          cut.getKey() < section.lengthKm()
              ? addJunction(cable, cut.getValue())
              : addJunction(
                  screened.get(far), !feeder.earthing().unbondedNodes().contains(section.to()));
      addPi(near, next, section.conductor(), constants, cut.getKey() - nearKm);
      near = next;
      nearKm = cut.getKey();
      noteFault(near, faultKm - nearKm);
    }
    return near;
  }

  private void noteFault(Junction junction, double awayKm) {
    if (Math.abs(awayKm) <= SAME_PLACE_KM) {
      faulted = junction;
    }
  }

  /** The far end of each pi section, and whether the screens are bonded there. */
  private NavigableMap<Double, Boolean> cuts(Section section, boolean cable, double faultKm) {
    NavigableMap<Double, Boolean> cuts =
        new TreeMap<>(Map.of(0.0, false, section.lengthKm(), false));
    for (Splice splice : section.splices()) {
      if (cable && splice.bonded()) {
        cut(cuts, splice.offsetKm(), true);
      }
    }
    cut(cuts, faultKm, false);
    double longestKm = Math.max(SHORTEST_CUT_KM, feeder.lengthKm() / MOST_CUTS);
    List<Double> places = List.copyOf(cuts.keySet());
    for (int i = 1; i < places.size(); i++) {
      double runKm = places.get(i) - places.get(i - 1);
      int pieces = (int) Math.ceil(runKm / longestKm);
      for (int piece = 1; piece < pieces; piece++) {
        cuts.put(places.get(i - 1) + runKm * piece / pieces, false);
      }
    }
    return cuts.tailMap(0.0, false);
  }

  private static void cut(NavigableMap<Double, Boolean> cuts, double km, boolean bonded) {
    if (km > 0
        && km < cuts.lastKey()
        && cuts.keySet().stream().allMatch(other -> Math.abs(other - km) > SAME_PLACE_KM)) {
      cuts.put(km, bonded);
    }
  }

  private void addPi(
      Junction near, Junction far, Conductor stated, LineConstants constants, double km) {
    int size = constants.resistanceOhm().getRowDimension();
    netlist.addCoil(
        near.conductors(size),
        far.conductors(size),
        constants.resistanceOhm().scalarMultiply(km),
        constants.reactanceOhm().scalarMultiply(km),
        null);
    Conductor actual = scenario.errors.actual(stated);
    double faradsPerNf = km / 2 * 1e-9;
    for (Junction end : List.of(near, far)) {
      for (int p = 0; p < 3; p++) {
        if (stated.construction() instanceof Cable cable) {
          double nf = cable.cNfKm() * (1 + scenario.errors.linePercent().c1NfKm() / 100);
          netlist.addCapacitor(end.core(p), end.screen(p), nf * faradsPerNf);
        } else {
          double betweenNf = (actual.c1NfKm() - actual.c0NfKm()) / 3;
          netlist.addCapacitor(end.core(p), CircuitPart.EARTH, actual.c0NfKm() * faradsPerNf);
          netlist.addCapacitor(end.core(p), end.core((p + 1) % 3), betweenNf * faradsPerNf);
        }
      }
    }
  }
}
