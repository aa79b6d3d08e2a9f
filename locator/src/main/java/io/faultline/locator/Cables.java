package io.faultline.locator;

import io.faultline.dsp.Phasor;
import io.faultline.locator.cable.CableImpedance;
import io.faultline.locator.cable.PhaseMatrix;
import io.faultline.locator.model.Cable;
import io.faultline.locator.model.Conductor;

/** Gives a cable's construction its sequence values. */
public final class Cables {
  private Cables() {}

  /** A conductor that keeps the construction, beside the values that a table would give for it. */
  public static Conductor conductor(Cable cable, double frequencyHz, double soilOhmM) {
    PhaseMatrix ohmKm = new CableImpedance(cable, frequencyHz, soilOhmM).reducedOhmKm();
    Phasor z1 = ohmKm.positiveSequence();
    Phasor z0 = ohmKm.zeroSequence();
    return new Conductor(z1.re, z1.im, z0.re, z0.im, cable.cNfKm(), cable.cNfKm(), cable);
  }
}
