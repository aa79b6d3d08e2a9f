package io.faultline.locator.network;

import static io.faultline.dsp.Symmetrical.POSITIVE;
import static io.faultline.dsp.Symmetrical.ZERO;

import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.dsp.detect.VoltageLevels;
import io.faultline.locator.cable.SectionDrops;
import io.faultline.locator.path.Assumptions;
import io.faultline.locator.path.DipBehaviour;
import io.faultline.locator.path.FeederTree;
import io.faultline.locator.path.SequenceMeasurement;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A feeder's voltages and currents, by backward-forward sweeps from the measured voltage. */
final class NetworkSweep {
  /** A sound feeder takes three or four; one that takes this many has absurd data. */
  private static final int MOST_LOADING_SWEEPS = 12;

  /** About a milliampere, which is one count of a merging unit. */
  private static final double LOADING_TOLERANCE_PU = 2e-6;

  /** A feeder that carries less than this share of its charging current is switched off. */
  private static final double DEAD_OF_CHARGING = 0.3;

  /** The same for an overhead line: less than its idle turbines' transformers would draw. */
  private static final double DEAD_OF_RATING = 0.002;

  /** A smaller charging current is lost in a CT's noise. */
  private static final double LEAST_CABLE_AMPS = 2;

  /** How far a cable's charging current can be from the site file's, with nothing at its end. */
  private static final double CHARGING_TOLERANCE = 0.25;

  final SequenceMeasurement bus = new SequenceMeasurement();
  final Fleet fleet;
  private final FeederTree tree;
  private final Phasor[][] volts = new Phasor[3][];

  /** How much of each section carries the fault current. */
  private final double[] faultedShare;

  /** By node and sequence: what the construction adds to the drop from the bus. */
  private final Phasor[][] restVolts;

  private final double ratedAmps;
  private final double nominalVolts;
  private final double chargingAmps;
  private final Phasor work = new Phasor();
  private final Phasor mismatch = new Phasor();
  private final @Nullable SectionDrops drops;
  private final Phasor[] sectionAmps = Phasor.array(3);
  private int referencePhase;
  private int faultedNode;

  NetworkSweep(FeederTree tree) {
    this.tree = tree;
    fleet = new Fleet(tree.feeder);
    ratedAmps = tree.feeder.ratedAmps();
    nominalVolts = tree.feeder.phaseVolts();
    chargingAmps = Arrays.stream(tree.shuntSiemens[POSITIVE]).sum() * nominalVolts;
    Arrays.setAll(volts, s -> Phasor.array(tree.nodes));
    faultedShare = new double[tree.nodes];
    drops = tree.returnPaths == null ? null : new SectionDrops(tree.returnPaths);
    restVolts = new Phasor[tree.nodes][];
    Arrays.setAll(restVolts, n -> Phasor.array(3));
  }

  /** Finds the turbines' common loading at which the feeder draws what was measured. */
  void fitLoading(Measurement preFault, Assumptions assumed, FeederCurrents currents) {
    bus.set(preFault, 0);
    double deadAmps = Math.max(DEAD_OF_CHARGING * chargingAmps, DEAD_OF_RATING * ratedAmps);
    boolean running =
        ratedAmps > 0
            && bus.amps[POSITIVE].abs() > deadAmps
            && bus.volts[POSITIVE].abs() > VoltageLevels.DEAD_PU * nominalVolts;
    fleet.idle(running);
    start(preFault, 0, assumed, DipBehaviour.SUPPORT, currents);
    for (int round = 0; running && round < MOST_LOADING_SWEEPS; round++) {
      forward(POSITIVE, currents);
      drawShunts(POSITIVE, currents);
      fleet.inject(volts, false, currents);
      backward(POSITIVE, currents);
      Phasor busVolts = bus.volts[POSITIVE];
      mismatch.set(currents.faultAmps[POSITIVE]).mul(busVolts.re, -busVolts.im).mul(1 / ratedAmps);
      fleet.raiseLoading(-mismatch.re / nominalVolts, mismatch.im / busVolts.abs());
      if (mismatch.abs() < LOADING_TOLERANCE_PU * nominalVolts) {
        break;
      }
    }
  }

  /** Whether the measurement in hand is a cable's charging current, with nothing at its end. */
  boolean onlyCharging() {
    work.set(bus.volts[POSITIVE]).mul(0, chargingAmps / nominalVolts);
    return chargingAmps > LEAST_CABLE_AMPS
        && work.distance(bus.amps[POSITIVE]) < CHARGING_TOLERANCE * chargingAmps;
  }

  /** The angle of the turbines' positive-sequence voltage in the last sweep. */
  double turbineAngleRad() {
    return fleet.sumOver(volts[POSITIVE], work).angleRad();
  }

  /** Takes a measurement, with the fault at the bus until {@link #placeFault} moves it. */
  void start(
      Measurement measured,
      int referencePhase,
      Assumptions assumed,
      DipBehaviour behaviour,
      FeederCurrents currents) {
    this.referencePhase = referencePhase;
    bus.set(measured, referencePhase);
    Arrays.fill(faultedShare, 0);
    faultedNode = 0;
    currents.clear();
    fleet.start(assumed, behaviour);
  }

  void placeFault(int node, double fraction) {
    for (int n = faultedNode; n != 0; n = tree.parent[n]) {
      faultedShare[n] = 0;
    }
    for (int n = node; n != 0; n = tree.parent[n]) {
      faultedShare[n] = n == node ? fraction : 1;
    }
    faultedNode = node;
  }

  /** Takes {@code currents} one step towards those that go with the fault's place. */
  void improve(FeederCurrents currents) {
    sweep(currents, drops);
  }

  /** The same by the sequence values alone, which serves while the fault has no place yet. */
  void improveRoughly(FeederCurrents currents) {
    sweep(currents, null);
  }

  private void sweep(FeederCurrents currents, @Nullable SectionDrops construction) {
    for (int s = 0; s < 3; s++) {
      forward(s, currents);
    }
    if (construction != null) {
      dropByConstruction(construction, currents);
    }
    for (int s = 0; s < 3; s++) {
      drawShunts(s, currents);
    }
    for (int n = 0; n < tree.nodes; n++) {
      Phasor siemens = tree.groundingSiemens[n];
      currents.drawnAmps[ZERO][n].add(siemens.re, siemens.im / bus.frequencyPu(), volts[ZERO][n]);
    }
    fleet.inject(volts, true, currents);
    for (int s = 0; s < 3; s++) {
      backward(s, currents);
    }
  }

  private void forward(int s, FeederCurrents currents) {
    Phasor[] v = volts[s];
    v[0].set(bus.volts[s]);
    for (int n = 1; n < tree.nodes; n++) {
      v[n].set(v[tree.parent[n]]).add(-tree.rOhm[s][n], -tree.xOhm[s][n], currents.drawnAmps[s][n]);
      if (faultedShare[n] > 0) {
        v[n].add(-faultedShare[n], faultDropVolts(s, n, currents, work));
      }
    }
  }

  private void dropByConstruction(SectionDrops drops, FeederCurrents currents) {
    carry(drops, currents, true);
    for (int n = 1; n < tree.nodes; n++) {
      Phasor[] drop = drops.volts(n, referencePhase);
      for (int s = 0; s < drops.sequences(); s++) {
        volts[s][n].sub(restVolts[n][s].set(restVolts[tree.parent[n]][s]).add(drop[s]));
      }
    }
  }

  private void carry(SectionDrops drops, FeederCurrents currents, boolean withFault) {
    for (int n = 1; n < tree.nodes; n++) {
      for (int s = 0; s < drops.sequences(); s++) {
        sectionAmps[s]
            .set(currents.drawnAmps[s][n])
            .add(withFault ? faultedShare[n] : 0, currents.faultAmps[s]);
      }
      drops.carry(n, sectionAmps, referencePhase);
    }
    drops.solve();
  }

  /** Fills, by step and sequence, the voltage at each step's start, with the fault beyond it. */
  void walk(int[] path, FeederCurrents currents, Phasor[][] pathVolts) {
    if (drops != null) {
      carry(drops, currents, false);
    }
    for (int s = 0; s < 3; s++) {
      pathVolts[0][s].set(bus.volts[s]);
    }
    for (int step = 0; step < path.length; step++) {
      int n = path[step];
      // The bus has no section, so nothing is ever added to its drop.
      Phasor[] rest = drops == null ? restVolts[0] : drops.volts(n, referencePhase);
      for (int s = 0; s < 3; s++) {
        pathVolts[step + 1][s]
            .set(pathVolts[step][s])
            .add(-tree.rOhm[s][n], -tree.xOhm[s][n], currents.drawnAmps[s][n])
            .sub(faultDropVolts(s, n, currents, work))
            .sub(rest[s]);
      }
    }
  }

  /** What the fault current alone drops over a whole section. */
  private Phasor faultDropVolts(int s, int n, FeederCurrents currents, Phasor out) {
    double x = tree.xOhm[s][n];
    return out.set(currents.faultAmps[s]).mul(tree.rOhm[s][n], x).add(x, bus.excessAmps[s]);
  }

  /** C dv/dt, with every node taken to depart from a steady state as the bus does. */
  private void drawShunts(int s, FeederCurrents currents) {
    Phasor[] drawn = currents.drawnAmps[s];
    for (int n = 0; n < tree.nodes; n++) {
      drawn[n].set(bus.excessVolts[s]).add(0, 1, volts[s][n]).mul(tree.shuntSiemens[s][n]);
    }
    if (faultedNode != 0) {
      // The voltage along the faulted section sags below the straight line between its ends.
      double x = faultedShare[faultedNode];
      double siemens = tree.halfSiemens[s][faultedNode] * x * (1 - x);
      Phasor ohms = tree.chargingOhm[s][faultedNode];
      work.set(currents.faultAmps[s]).mul(ohms).add(ohms.im, bus.excessAmps[s]);
      drawn[faultedNode].add(0, -siemens, work);
    }
  }

  private void backward(int s, FeederCurrents currents) {
    Phasor[] drawn = currents.drawnAmps[s];
    for (int n = tree.nodes - 1; n > 0; n--) {
      drawn[tree.parent[n]].add(drawn[n]);
    }
    currents.faultAmps[s].set(bus.amps[s]).sub(drawn[0]);
  }
}
