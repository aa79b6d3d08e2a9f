package io.faultline.locator.network;

import io.faultline.dsp.Phasor;
import io.faultline.locator.path.FeederTree;
import java.util.Arrays;

/**
 * A feeder's currents in sequence components: the result of one sweep, and the start of the next.
 */
final class FeederCurrents {
  /** By sequence and node: what the node and all beyond it draw, the fault apart. */
  final Phasor[][] drawnAmps = new Phasor[3][];

  /** The measured current less all that the feeder draws. */
  final Phasor[] faultAmps = Phasor.array(3);

  /** What all turbines inject, by their models. */
  final Phasor[] fleetAmps = Phasor.array(3);

  /** One standard deviation of their negative sequence. */
  final Phasor negativeErrorAmps = new Phasor();

  private final FeederTree tree;

  FeederCurrents(FeederTree tree) {
    this.tree = tree;
    Arrays.setAll(drawnAmps, s -> Phasor.array(tree.nodes));
  }

  void clear() {
    for (int s = 0; s < 3; s++) {
      faultAmps[s].set(0, 0);
      for (Phasor amps : drawnAmps[s]) {
        amps.set(0, 0);
      }
    }
  }

  /** Moves current from the fault to the turbines, in proportion to their ratings. */
  void shiftToFleet(int sequence, Phasor amps) {
    for (int n = 0; n < tree.nodes; n++) {
      drawnAmps[sequence][n].add(tree.fleetShareBeyond[n], amps);
    }
    faultAmps[sequence].sub(amps);
  }
}
