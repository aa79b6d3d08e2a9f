package io.faultline.captures.sim;

import io.faultline.locator.model.Feeder;
import org.apache.commons.math3.complex.Complex;

/**
 * A supply transformer whose neutral is not solidly earthed. The rest of the farm then matters: its
 * capacitance feeds a ground fault through the head of the faulted feeder.
 *
 * @param resistorAmps what a resistor passes at the full phase voltage; 0 for none
 * @param coilShare a Petersen coil's current, as a share of the whole farm's capacitive current; 0
 *     for none
 * @param otherFeeders the capacitance of the rest of the farm, in units of this feeder's
 */
public record Neutral(double resistorAmps, double coilShare, double otherFeeders) {
  private static final double USUAL_OTHER_FEEDERS = 2;

  /** Some 3 km of cable, for a feeder that has next to no capacitance itself. */
  private static final double LEAST_OTHER_FARADS = 1e-6;

  /** Of the cables that lead to the other feeders' capacitance. */
  private static final double OTHER_FEEDERS_OHMS = 0.3;

  /** A coil's copper losses, and again its iron losses, as a share of its reactive power. */
  private static final double COIL_LOSSES = 0.015;

  public static Neutral resistor(double amps) {
    return new Neutral(amps, 0, USUAL_OTHER_FEEDERS);
  }

  public static Neutral isolated() {
    return new Neutral(0, 0, USUAL_OTHER_FEEDERS);
  }

  /** A coil that overcompensates by 5 %, as is usual. */
  public static Neutral petersenCoil() {
    return new Neutral(0, 1.05, USUAL_OTHER_FEEDERS);
  }

  /** Adds the earthing and the other feeders, and returns the terminal of the star point. */
  int connect(Netlist netlist, Junction bus, Feeder feeder) {
    double ownFarads =
        feeder.sections().stream()
            .mapToDouble(section -> section.lengthKm() * section.conductor().c0NfKm() * 1e-9)
            .sum();
    double otherFarads = Math.max(otherFeeders * ownFarads, LEAST_OTHER_FARADS);
    for (int core : bus.cores()) {
      int others = netlist.addTerminal();
      Complex ohms = new Complex(OTHER_FEEDERS_OHMS, OTHER_FEEDERS_OHMS);
      netlist.addBranch(Winding.between(core, others), ohms).close();
      netlist.addCapacitor(others, bus.earth(), otherFarads);
    }
    int star = netlist.addTerminal();
    if (resistorAmps > 0) {
      netlist.addResistor(star, bus.earth(), feeder.phaseVolts() / resistorAmps).close();
    }
    if (coilShare > 0) {
      double siemens = 3 * 2 * Math.PI * feeder.frequencyHz() * (ownFarads + otherFarads);
      double ohms = 1 / (coilShare * siemens);
      Winding coil = Winding.between(star, bus.earth());
      netlist.addBranch(coil, new Complex(COIL_LOSSES * ohms, ohms)).close();
      netlist.addResistor(star, bus.earth(), ohms / COIL_LOSSES).close();
    }
    return star;
  }
}
