package io.faultline.locator.waveform;

import io.faultline.dsp.Phasor;
import io.faultline.dsp.Symmetrical;
import io.faultline.locator.path.FeederTree;
import java.util.Arrays;

/** One mode's voltages and currents at every node, by backward and forward sweeps over samples. */
final class ModeSweep {
  private final FeederTree tree;
  private final SmoothedSamples samples;
  private final int sequence;
  private final double radPerS;
  private final double[][] nodeVolts;

  /** What each node and all beyond it draw, the fault apart. */
  private final double[][] drawnAmps;

  /** Starts with the bus's voltage at every node. */
  ModeSweep(FeederTree tree, SmoothedSamples samples, Mode mode, double[] busVolts) {
    this.tree = tree;
    this.samples = samples;
    sequence = mode.sequence();
    radPerS = 2 * Math.PI * tree.feeder.frequencyHz();
    nodeVolts = new double[tree.nodes][];
    Arrays.fill(nodeVolts, busVolts);
    drawnAmps = new double[tree.nodes][];
  }

  /** Sweeps backward, and returns what all capacitances and grounding transformers draw. */
  double[] shuntAmps() {
    Arrays.setAll(drawnAmps, this::drawnAt);
    for (int n = tree.nodes - 1; n > 0; n--) {
      Series.add(drawnAmps[tree.parent[n]], 1, drawnAmps[n]);
    }
    return drawnAmps[0].clone();
  }

  private double[] drawnAt(int node) {
    double farads = tree.shuntSiemens[sequence][node] / radPerS;
    double[] amps = Series.slope(nodeVolts[node], farads * samples.rateHz());
    if (sequence == Symmetrical.ZERO && tree.groundingSiemens[node].norm() > 0) {
      Phasor ohms = new Phasor().set(1, 0).div(tree.groundingSiemens[node]);
      Series.add(
          amps, 1, Series.lagged(nodeVolts[node], ohms.re, ohms.im / samples.radPerSample()));
    }
    return amps;
  }

  /** Lets the turbines draw this, shared by rating. With none, it flows on past the fault. */
  void passOn(double[] amps, int faultNode) {
    if (tree.feeder.turbines().isEmpty()) {
      tree.feeder.path(faultNode).forEach(n -> Series.add(drawnAmps[n], 1, amps));
      return;
    }
    for (int n = 1; n < tree.nodes; n++) {
      Series.add(drawnAmps[n], tree.fleetShareBeyond[n], amps);
    }
  }

  /** Sweeps forward, with a fault a fraction of the way along the section that ends at a node. */
  void dropVolts(double[] faultAmps, int faultNode, double fraction) {
    double[] faultShare = new double[tree.nodes];
    tree.feeder.path(faultNode).forEach(n -> faultShare[n] = n == faultNode ? fraction : 1);
    for (int n = 1; n < tree.nodes; n++) {
      double[] amps = Series.mix(1, drawnAmps[n], faultShare[n], faultAmps);
      nodeVolts[n] = Series.mix(1, nodeVolts[tree.parent[n]], -1, drop(n, amps));
    }
  }

  /** At the start of the section that ends at a node. */
  double[] voltsBefore(int node) {
    return nodeVolts[tree.parent[node]];
  }

  /** The drop over a whole section, at the rate at which it falls up to a fault in it. */
  double[] dropTowards(double[] faultAmps, int node, double fraction) {
    // The section's own charging current bends the voltage between its ends.
    double farads = tree.halfSiemens[sequence][node] / radPerS * (1 - fraction);
    double[] amps = Series.mix(1, drawnAmps[node], farads, samples.slope(voltsBefore(node)));
    return drop(node, Series.add(amps, 1, faultAmps));
  }

  private double[] drop(int node, double[] amps) {
    double henries = tree.xOhm[sequence][node] / radPerS;
    return Series.add(
        Series.slope(amps, henries * samples.rateHz()), tree.rOhm[sequence][node], amps);
  }
}
