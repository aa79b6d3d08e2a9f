package io.faultline.captures.sim;

import java.util.Arrays;

/** Three switches that close together and open one by one, each at a zero of its current. */
final class Poles {
  private final boolean[] closed = new boolean[3];
  private final double[] lastAmps = new double[3];
  private boolean parted;

  void close() {
    Arrays.fill(closed, true);
    parted = false;
  }

  /** Parts the contacts; the arcs still conduct. */
  void part() {
    parted = true;
  }

  boolean closed(int phase) {
    return closed[phase];
  }

  /** Follows the currents of a step, and says whether a pole has opened. */
  boolean carry(double[] amps) {
    boolean opened = false;
    for (int p = 0; p < 3; p++) {
      // Looking one step ahead opens on the zero. Opening after it would chop current.
      double next = 2 * amps[p] - lastAmps[p];
      if (parted && closed[p] && (amps[p] * next <= 0 || amps[p] * lastAmps[p] <= 0)) {
        closed[p] = false;
        opened = true;
      }
      lastAmps[p] = amps[p];
    }
    return opened;
  }
}
