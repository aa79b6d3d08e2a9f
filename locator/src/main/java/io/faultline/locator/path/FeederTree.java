package io.faultline.locator.path;

import static io.faultline.dsp.Symmetrical.NEGATIVE;
import static io.faultline.dsp.Symmetrical.POSITIVE;
import static io.faultline.dsp.Symmetrical.ZERO;

import io.faultline.dsp.Phasor;
import io.faultline.locator.cable.Bonds;
import io.faultline.locator.cable.CableImpedance;
import io.faultline.locator.cable.ReturnPaths;
import io.faultline.locator.model.Cable;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Grounding;
import io.faultline.locator.model.Turbine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A feeder as arrays, by sequence and node. A section's data stand at its far node. It has the
 * nodes of {@link Bonds#feeder}, so a node's number is the site's only through {@link #siteNode}.
 */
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

  /**
   * The impedance of each section to its own charging current. In a screened cable that stays in
   * each core's own screen until it reaches a bond.
   */
  public final Phasor[][] chargingOhm = new Phasor[3][];

  public final Phasor[] groundingSiemens;

  /** The share of the turbines' rating at and beyond each node. */
  public final double[] fleetShareBeyond;

  /** The nodes from the bus, which is left out, to each end. */
  public final int[][] paths;

  /** Null for a feeder that is known by its sequence values alone. */
  public final @Nullable ReturnPaths returnPaths;

  private final Bonds bonds;

  public FeederTree(Feeder site) {
    bonds = new Bonds(site);
    returnPaths = ReturnPaths.of(bonds);
    feeder = bonds.feeder();
    nodes = feeder.nodeCount();
    parent = new int[nodes];
    rOhm = new double[3][nodes];
    xOhm = new double[3][nodes];
    halfSiemens = new double[3][nodes];
    shuntSiemens = new double[3][nodes];
    Arrays.setAll(chargingOhm, s -> Phasor.array(nodes));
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
    paths = feeder.ends().stream().map(this::pathTo).toArray(int[][]::new);
  }

  /** The nodes from the bus, which is left out, to {@code node}. */
  public int[] pathTo(int node) {
    return feeder.path(node).stream().mapToInt(Integer::intValue).toArray();
  }

  /** The far node of the site's section that holds the section ending at {@code node}. */
  public int siteNode(int node) {
    return bonds.siteNode(node);
  }

  private void putSection(int s, int n, double rOhmKm, double xOhmKm, double cNfKm) {
    double km = feeder.section(n).lengthKm();
    rOhm[s][n] = rOhmKm * km;
    xOhm[s][n] = xOhmKm * km;
    chargingOhm[s][n].set(rOhm[s][n], xOhm[s][n]);
    if (feeder.section(n).conductor().construction() instanceof Cable cable) {
      CableImpedance perKm =
          new CableImpedance(cable, feeder.frequencyHz(), feeder.earthing().soilOhmM());
      chargingOhm[s][n].set(perKm.coaxialOhmKm()).mul(km);
    }
    halfSiemens[s][n] = Math.PI * feeder.frequencyHz() * cNfKm * 1e-9 * km;
    shuntSiemens[s][n] += halfSiemens[s][n];
    shuntSiemens[s][parent[n]] += halfSiemens[s][n];
  }

  /** From the bus to a place a fraction of the way along the section that ends at {@code node}. */
  public double distanceKm(int node, double fraction) {
    double fromKm = feeder.distanceKm(parent[node]);
    return fromKm + fraction * (feeder.distanceKm(node) - fromKm);
  }

  /** The places on a path at some rising distances from the bus. */
  public List<PathPoint> pointsAt(int[] path, double... km) {
    List<PathPoint> points = new ArrayList<>();
    int step = 0;
    for (double at : km) {
      while (step < path.length - 1 && at > feeder.distanceKm(path[step])) {
        step++;
      }
      double fromKm = distanceKm(path[step], 0);
      points.add(new PathPoint(step, (at - fromKm) / (distanceKm(path[step], 1) - fromKm)));
    }
    return points;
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
    return isPlainLine(feeder);
  }

  public static boolean isPlainLine(Feeder feeder) {
    return feeder.turbines().isEmpty() && feeder.grounding().isEmpty();
  }
}
