package io.faultline.locator.cable;

import io.faultline.dsp.Phasor;
import io.faultline.dsp.Symmetrical;

/** Phases A, B and C, from sequences that are seen from any one of them. */
final class RotatedPhases {
  private final Phasor[] phases = Phasor.array(3);
  private final Phasor[][] seenFrom = {
    phases, {phases[1], phases[2], phases[0]}, {phases[2], phases[0], phases[1]}
  };

  Phasor[] set(Phasor[] sequences, int referencePhase) {
    Symmetrical.toPhases(sequences, seenFrom[referencePhase]);
    return phases;
  }

  Phasor[] phases() {
    return phases;
  }
}
