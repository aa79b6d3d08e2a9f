package io.faultline.locator.cable;

import io.faultline.dsp.Phasor;

/**
 * A tree of admittances, each with a current source across it, and from each node an admittance to
 * earth. It is solved in one pass up the tree and one down, without allocation.
 */
final class Ladder {
  private final int[] parent;
  private final Phasor[] seriesSiemens;

  /** By node: the impedance that a current into it meets, with its parent held at earth. */
  private final Phasor[] nodeOhm;

  private final Phasor[] intoNodeAmps;
  private final Phasor[] volts;
  private final Phasor work = new Phasor();

  /**
   * Each section stands at its far node.
   *
   * @param earthSiemens by node; infinite for one that is held at earth
   */
  Ladder(int[] parent, Phasor[] seriesSiemens, double[] earthSiemens) {
    this.parent = parent;
    this.seriesSiemens = seriesSiemens;
    nodeOhm = Phasor.array(parent.length);
    intoNodeAmps = Phasor.array(parent.length);
    volts = Phasor.array(parent.length);
    Phasor[] beyondSiemens = Phasor.array(parent.length);
    for (int n = parent.length - 1; n >= 0; n--) {
      Phasor y = seriesSiemens[n];
      if (Double.isFinite(earthSiemens[n])) {
        nodeOhm[n].set(1, 0).div(work.set(earthSiemens[n], 0).add(y).add(beyondSiemens[n]));
      }
      beyondSiemens[parent[n]].add(y).sub(work.set(y).mul(y).mul(nodeOhm[n]));
    }
  }

  Phasor seriesSiemens(int node) {
    return seriesSiemens[node];
  }

  /** Fills {@code dropVolts} for sources that drive their currents away from the bus. */
  void solve(Phasor[] sourceAmps, Phasor[] dropVolts) {
    for (int n = 0; n < parent.length; n++) {
      intoNodeAmps[n].set(sourceAmps[n]);
    }
    for (int n = parent.length - 1; n > 0; n--) {
      work.set(intoNodeAmps[n]).mul(nodeOhm[n]).mul(seriesSiemens[n]);
      intoNodeAmps[parent[n]].add(work).sub(sourceAmps[n]);
    }
    volts[0].set(intoNodeAmps[0]).mul(nodeOhm[0]);
    for (int n = 1; n < parent.length; n++) {
      volts[n].set(volts[parent[n]]).mul(seriesSiemens[n]).add(intoNodeAmps[n]).mul(nodeOhm[n]);
      dropVolts[n].set(volts[parent[n]]).sub(volts[n]);
    }
  }
}
