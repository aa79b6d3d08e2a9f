package io.faultline.locator.cable;

import io.faultline.dsp.Phasor;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * The impedance that a {@link Ladder} adds to the loop from the bus to a fault. In each section it
 * is a quadratic in the fraction x of that section, given as its three coefficients.
 */
final class LadderLoops {
  private final int[] parent;
  private final Ladder ladder;

  /** By node: the drop in its section, and in each one above it, for one ampere of its source. */
  private final Phasor[][] transferOhm;

  LadderLoops(int[] parent, Ladder ladder) {
    this.parent = parent;
    this.ladder = ladder;
    transferOhm = new Phasor[parent.length][];
    Phasor[] sourceAmps = Phasor.array(parent.length);
    Phasor[] dropVolts = Phasor.array(parent.length);
    for (int n = 1; n < parent.length; n++) {
      sourceAmps[n].set(1, 0);
      ladder.solve(sourceAmps, dropVolts);
      sourceAmps[n].set(0, 0);
      transferOhm[n] =
          IntStream.iterate(n, k -> k != 0, k -> parent[k])
              .mapToObj(k -> new Phasor().set(dropVolts[k]))
              .toArray(Phasor[]::new);
    }
  }

  /**
   * By node and power of x.
   *
   * @param driving by node, the source that an ampere in the section's core drives
   * @param sensing by node, the share of the ladder's drop that the measured loop picks up
   */
  Phasor[][] ohms(IntFunction<Phasor> driving, IntFunction<Phasor> sensing) {
    Phasor[][] ohms = new Phasor[parent.length][];
    ohms[0] = Phasor.array(3);
    Phasor work = new Phasor();
    for (int n = 1; n < parent.length; n++) {
      Phasor[] before = ohms[parent[n]];
      Phasor[] here = Phasor.array(3);
      here[0].set(before[0]).add(before[1]).add(before[2]);
      for (int k = parent[n], up = 1; k != 0; k = parent[k], up++) {
        here[1].sub(work.set(sensing.apply(k)).mul(driving.apply(n)).mul(transferOhm[n][up]));
        here[1].sub(work.set(sensing.apply(n)).mul(driving.apply(k)).mul(transferOhm[n][up]));
      }
      Phasor both = new Phasor().set(sensing.apply(n)).mul(driving.apply(n));
      here[2].sub(work.set(both).mul(transferOhm[n][0]));
      if (ladder.seriesSiemens(n).norm() > 0) {
        // From the fault the current runs both ways to the section's ends: x (1 - x) of its length.
        here[1].add(both.div(ladder.seriesSiemens(n)));
        here[2].sub(both);
      }
      ohms[n] = here;
    }
    return ohms;
  }
}
