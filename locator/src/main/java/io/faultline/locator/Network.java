package io.faultline.locator;

import static io.faultline.dsp.Symmetrical.NEGATIVE;
import static io.faultline.dsp.Symmetrical.POSITIVE;
import static io.faultline.dsp.Symmetrical.ZERO;

import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.locator.model.Feeder;
import java.util.Arrays;

/**
 * The feeder's voltages and currents in sequence components, by backward-forward sweeps from the
 * measured voltage. The fault current is the measured current less all that the feeder draws.
 */
final class Network {
  private static final int MOST_LOADING_SWEEPS = 12;
  private static final double LOADING_TOLERANCE_PU = 2e-6;

  /** A feeder that carries less than this share of its charging current is switched off. */
  private static final double DEAD_OF_CHARGING = 0.3;

  private static final double DEAD_OF_RATING = 0.002;
  private static final double LEAST_CABLE_AMPS = 2;

  final Tree tree;
  final Head head = new Head();
  final Converter[] converters;

  /** By sequence and node: what the node and all beyond it draw, the fault apart. */
  final Phasor[][] drawnAmps;

  final Phasor[] faultAmps = Phasor.array(3);

  /** What all turbines inject, by their model. */
  final Phasor[] fleetAmps = Phasor.array(3);

  /** Turns the turbines' positive-sequence currents, as a PLL that has not settled would. */
  final Phasor pllError = new Phasor().set(1, 0);

  private final Phasor[][] volts;

  /** How much of each section carries the fault current. */
  private final double[] faultedShare;

  private final double ratedAmps;
  private final double nominalVolts;
  private final double chargingAmps;
  private final Phasor none = new Phasor();
  private final Phasor work = new Phasor();
  private final Phasor mismatch = new Phasor();
  private int faultedNode;
  private boolean turbinesOn;
  private boolean onlyCharging;
  private double powerPu;
  private double reactivePu;

  Network(Tree tree) {
    this.tree = tree;
    Feeder feeder = tree.feeder;
    ratedAmps = feeder.ratedAmps();
    nominalVolts = feeder.phaseVolts();
    chargingAmps = Arrays.stream(tree.shuntSiemens[POSITIVE]).sum() * nominalVolts;
    converters =
        feeder.turbines().stream()
            .map(t -> new Converter(feeder.node(t.at()), t.type(), nominalVolts))
            .toArray(Converter[]::new);
    volts = new Phasor[3][];
    drawnAmps = new Phasor[3][];
    for (int s = 0; s < 3; s++) {
      volts[s] = Phasor.array(tree.nodes);
      drawnAmps[s] = Phasor.array(tree.nodes);
    }
    faultedShare = new double[tree.nodes];
  }

  /** Finds the turbines' common loading at which the feeder draws what was measured. */
  void fitLoading(Measurement preFault) {
    powerPu = 0;
    reactivePu = 0;
    start(preFault, 0);
    double deadAmps = Math.max(DEAD_OF_CHARGING * chargingAmps, DEAD_OF_RATING * ratedAmps);
    work.set(head.volts[POSITIVE]).mul(0, chargingAmps / nominalVolts);
    onlyCharging =
        chargingAmps > LEAST_CABLE_AMPS && work.distance(head.amps[POSITIVE]) < chargingAmps / 4;
    turbinesOn =
        ratedAmps > 0
            && head.amps[POSITIVE].abs() > deadAmps
            && head.volts[POSITIVE].abs() > 0.3 * nominalVolts;
    for (int round = 0; turbinesOn && round < MOST_LOADING_SWEEPS; round++) {
      forward(POSITIVE);
      drawShunts(POSITIVE);
      drawTurbines(false);
      backward(POSITIVE);
      Phasor busVolts = head.volts[POSITIVE];
      mismatch.set(faultAmps[POSITIVE]).mul(busVolts.re, -busVolts.im).mul(1 / ratedAmps);
      powerPu -= mismatch.re / nominalVolts;
      reactivePu += mismatch.im / busVolts.abs();
      if (mismatch.abs() < LOADING_TOLERANCE_PU * nominalVolts) {
        break;
      }
    }
  }

  /** The angle of the turbines' positive-sequence voltage in the last sweep. */
  double turbineAngleRad() {
    work.set(0, 0);
    for (Converter turbine : converters) {
      work.add(volts[POSITIVE][turbine.node]);
    }
    return work.angleRad();
  }

  /** Whether the last loading was a cable's own charging current, with nothing at its far end. */
  boolean onlyCharging() {
    return onlyCharging;
  }

  double powerPu() {
    return powerPu;
  }

  /** Takes a measurement, with the fault at the bus until {@link #placeFault} moves it. */
  void start(Measurement measured, int referencePhase) {
    head.set(measured, referencePhase);
    Arrays.fill(faultedShare, 0);
    faultedNode = 0;
    for (int s = 0; s < 3; s++) {
      faultAmps[s].set(0, 0);
      for (Phasor amps : drawnAmps[s]) {
        amps.set(0, 0);
      }
    }
    for (Converter converter : converters) {
      converter.startFrom(powerPu);
    }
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

  /** One step towards the currents that go with the fault's place. */
  void sweep() {
    for (int s = 0; s < 3; s++) {
      forward(s);
      drawShunts(s);
    }
    for (int n = 0; n < tree.nodes; n++) {
      Phasor siemens = tree.groundingSiemens[n];
      drawnAmps[ZERO][n].add(siemens.re, siemens.im / head.frequencyPu, volts[ZERO][n]);
    }
    drawTurbines(true);
    for (int s = 0; s < 3; s++) {
      backward(s);
    }
  }

  /** Moves current from the fault to the turbines, in proportion to their ratings. */
  void shiftToFleet(int sequence, Phasor amps) {
    for (int n = 0; n < tree.nodes; n++) {
      drawnAmps[sequence][n].add(tree.fleetShareBeyond[n], amps);
    }
    faultAmps[sequence].sub(amps);
  }

  private void forward(int s) {
    Phasor[] v = volts[s];
    v[0].set(head.volts[s]);
    for (int n = 1; n < tree.nodes; n++) {
      double r = tree.rOhm[s][n];
      double x = tree.xOhm[s][n];
      v[n].set(v[tree.parent[n]]).add(-r, -x, drawnAmps[s][n]);
      if (faultedShare[n] > 0) {
        v[n].add(-faultedShare[n], faultDropVolts(s, n, work));
      }
    }
  }

  /** What the fault current alone drops over a whole section. */
  Phasor faultDropVolts(int s, int n, Phasor out) {
    double x = tree.xOhm[s][n];
    return out.set(faultAmps[s]).mul(tree.rOhm[s][n], x).add(x, head.excessAmps[s]);
  }

  private void drawShunts(int s) {
    // C dv/dt, with every node taken to depart from a steady state as the bus does.

    for (int n = 0; n < tree.nodes; n++) {
      drawnAmps[s][n].set(head.excessVolts[s]).add(0, 1, volts[s][n]).mul(tree.shuntSiemens[s][n]);
    }
    if (faultedNode != 0) {
      // The voltage along the faulted section sags below the straight line between its ends.
      double x = faultedShare[faultedNode];
      double siemens = tree.halfSiemens[s][faultedNode] * x * (1 - x);
      drawnAmps[s][faultedNode].add(0, -siemens, faultDropVolts(s, faultedNode, work));
    }
  }

  private void drawTurbines(boolean faulted) {
    fleetAmps[POSITIVE].set(0, 0);
    fleetAmps[NEGATIVE].set(0, 0);
    for (int k = 0; turbinesOn && k < converters.length; k++) {
      Converter turbine = converters[k];
      Phasor negativeVolts = faulted ? volts[NEGATIVE][turbine.node] : none;
      turbine.respond(volts[POSITIVE][turbine.node], negativeVolts, powerPu, reactivePu);
      if (faulted) {
        turbine.positiveAmps.mul(pllError);
      }
      drawnAmps[POSITIVE][turbine.node].sub(turbine.positiveAmps);
      drawnAmps[NEGATIVE][turbine.node].sub(turbine.negativeAmps);
      fleetAmps[POSITIVE].add(turbine.positiveAmps);
      fleetAmps[NEGATIVE].add(turbine.negativeAmps);
    }
  }

  private void backward(int s) {
    Phasor[] drawn = drawnAmps[s];
    for (int n = tree.nodes - 1; n > 0; n--) {
      drawn[tree.parent[n]].add(drawn[n]);
    }
    faultAmps[s].set(head.amps[s]).sub(drawn[0]);
  }
}
