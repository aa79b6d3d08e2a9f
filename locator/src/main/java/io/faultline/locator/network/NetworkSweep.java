package io.faultline.locator.network;

import static io.faultline.dsp.Symmetrical.POSITIVE;
import static io.faultline.dsp.Symmetrical.ZERO;

import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.dsp.detect.VoltageLevels;
import io.faultline.locator.path.Assumptions;
import io.faultline.locator.path.FeederTree;
import io.faultline.locator.path.SequenceMeasurement;
import java.util.Arrays;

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

  private final double ratedAmps;
  private final double nominalVolts;
  private final double chargingAmps;
  private final Phasor work = new Phasor();
  private final Phasor mismatch = new Phasor();
  private int faultedNode;

  NetworkSweep(FeederTree tree) {
    this.tree = tree;
    fleet = new Fleet(tree.feeder);
    ratedAmps = tree.feeder.ratedAmps();
    nominalVolts = tree.feeder.phaseVolts();
    chargingAmps = Arrays.stream(tree.shuntSiemens[POSITIVE]).sum() * nominalVolts;
    Arrays.setAll(volts, s -> Phasor.array(tree.nodes));
    faultedShare = new double[tree.nodes];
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
    start(preFault, 0, assumed, currents);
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
      Measurement measured, int referencePhase, Assumptions assumed, FeederCurrents currents) {
    bus.set(measured, referencePhase);
    Arrays.fill(faultedShare, 0);
    faultedNode = 0;
    currents.clear();
    fleet.start(assumed);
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
    for (int s = 0; s < 3; s++) {
      forward(s, currents);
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

  /** What the fault current alone drops over a whole section. */
  Phasor faultDropVolts(int s, int n, FeederCurrents currents, Phasor out) {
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
      drawn[faultedNode].add(0, -siemens, faultDropVolts(s, faultedNode, currents, work));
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
