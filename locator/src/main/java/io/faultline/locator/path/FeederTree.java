package io.faultline.locator.path;

import static io.faultline.dsp.Symmetrical.NEGATIVE;
import static io.faultline.dsp.Symmetrical.POSITIVE;
import static io.faultline.dsp.Symmetrical.ZERO;

import io.faultline.dsp.Phasor;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Grounding;
import io.faultline.locator.model.Turbine;

/** A feeder as arrays, by sequence and node. A section's data stand at its far node. */
public final class FeederTree {
  public final Feeder feeder;
  public final int nodes;
  public final int[] parent;
  public final double[][] rOhm;
  public final double[][] xOhm;

  /** Half of each section's susceptance. */
  public final double[][] halfSiemens;

  /** The susceptance at each node: the halves of all sections that meet there. */
  public final double[][] shuntSiemens;

  public final Phasor[] groundingSiemens;

  /** The share of the turbines' rating at and beyond each node. */
  public final double[] fleetShareBeyond;

  /** The nodes from the bus, which is left out, to each end. */
  public final int[][] paths;

  public FeederTree(Feeder feeder) {
    this.feeder = feeder;
    nodes = feeder.nodeCount();
    parent = new int[nodes];
    rOhm = new double[3][nodes];
    xOhm = new double[3][nodes];
    halfSiemens = new double[3][nodes];
    shuntSiemens = new double[3][nodes];
    for (int n = 1; n < nodes; n++) {
      parent[n] = feeder.parent(n);
      Conductor line = feeder.section(n).conductor();
      putSection(ZERO, n, line.r0OhmKm(), line.x0OhmKm(), line.c0NfKm());
      putSection(POSITIVE, n, line.r1OhmKm(), line.x1OhmKm(), line.c1NfKm());
      putSection(NEGATIVE, n, line.r1OhmKm(), line.x1OhmKm(), line.c1NfKm());
    }
    groundingSiemens = Phasor.array(nodes);
    for (Grounding transformer : feeder.grounding()) {
      Phasor ohms = new Phasor().set(transformer.r0Ohm(), transformer.x0Ohm());
      groundingSiemens[feeder.node(transformer.at())].add(new Phasor().set(1, 0).div(ohms));
    }
    fleetShareBeyond = new double[nodes];
    double totalMw = feeder.turbines().stream().mapToDouble(t -> t.type().ratedMw()).sum();
    for (Turbine turbine : feeder.turbines()) {
      fleetShareBeyond[feeder.node(turbine.at())] += turbine.type().ratedMw() / totalMw;
    }
    for (int n = nodes - 1; n > 0; n--) {
      fleetShareBeyond[parent[n]] += fleetShareBeyond[n];
    }
    paths =
        feeder.ends().stream()
            .map(end -> feeder.path(end).stream().mapToInt(Integer::intValue).toArray())
            .toArray(int[][]::new);
  }

  private void putSection(int s, int n, double rOhmKm, double xOhmKm, double cNfKm) {
    double km = feeder.section(n).lengthKm();
    rOhm[s][n] = rOhmKm * km;
    xOhm[s][n] = xOhmKm * km;
    halfSiemens[s][n] = Math.PI * feeder.frequencyHz() * cNfKm * 1e-9 * km;
    shuntSiemens[s][n] += halfSiemens[s][n];
    shuntSiemens[s][parent[n]] += halfSiemens[s][n];
  }

  /** From the bus to a place a fraction of the way along the section that ends at {@code node}. */
  public double distanceKm(int node, double fraction) {
    double fromKm = feeder.distanceKm(parent[node]);
    return fromKm + fraction * (feeder.distanceKm(node) - fromKm);
  }

  /** The magnitude of a path's positive-sequence impedance. */
  public double pathOhm(int[] path) {
    double r = 0;
    double x = 0;
    for (int node : path) {
      r += rOhm[POSITIVE][node];
      x += xOhm[POSITIVE][node];
    }
    return Math.sqrt(r * r + x * x);
  }

  /** Whether nothing on the feeder is a source, so that a source beyond its end is possible. */
  public boolean plainLine() {
    return feeder.turbines().isEmpty() && feeder.grounding().isEmpty();
  }
}
