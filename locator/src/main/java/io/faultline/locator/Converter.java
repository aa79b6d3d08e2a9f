package io.faultline.locator;

import io.faultline.dsp.Phasor;
import io.faultline.locator.model.TurbineType;

/**
 * A turbine's current as a function of its node's voltage. Its controls see v = V + j x i behind
 * its transformer; that loop is closed here, so the network's sweeps need not iterate on it.
 */
final class Converter {
  private static final double NEGATIVE_DEAD_BAND_PU = 0.02;

  /** Below this voltage a PLL has nothing to lock to, and the current's mean fades to nothing. */
  private static final double ADRIFT_PU = 0.03;

  private static final double LEAST_VOLTS = 1e-3;

  final int node;
  final Phasor positiveAmps = new Phasor();
  final Phasor negativeAmps = new Phasor();

  /** How much more this turbine makes than the fleet's common output. */
  double extraPowerPu;

  private final TurbineType type;
  private final double puPerVolt;
  private final double ratedAmps;

  /** From the last sweep: it changes the terminal voltage only in the second order. */
  private double activePu;

  Converter(int node, TurbineType type, double phaseVolts) {
    this.node = node;
    this.type = type;
    puPerVolt = 1 / phaseVolts;
    ratedAmps = type.ratedMw() * 1e6 / (3 * phaseVolts);
  }

  void startFrom(double powerPu) {
    activePu = powerPu;
  }

  /** Sets the injected currents, given the power and the reactive current before the fault. */
  void respond(Phasor positiveVolts, Phasor negativeVolts, double powerPu, double reactivePu) {
    double x = type.transformerXPu();
    double limit = type.currentLimitPu();
    double volts1 = positiveVolts.abs() + LEAST_VOLTS;
    double volts2 = negativeVolts.abs() + LEAST_VOLTS;
    double v1 = volts1 * puPerVolt;
    // The part of the node's voltage that is in phase with the terminal's.
    double inPhase = Math.sqrt(positivePart(v1 * v1 - x * x * activePu * activePu));
    double dip = type.rideThroughBelowPu() - inPhase;
    double unbalance = volts2 * puPerVolt - NEGATIVE_DEAD_BAND_PU;
    double iq = reactivePu + type.k1() * positivePart(dip - x * reactivePu) / (1 + type.k1() * x);
    double i2 = type.k2() * positivePart(unbalance) / (1 + type.k2() * x);
    if (Math.abs(iq) + i2 > limit) {
      double scale = limit / (Math.abs(iq) + i2);
      iq = reactivePu + type.k1() * positivePart(dip - x * iq * scale);
      i2 = type.k2() * positivePart(unbalance - x * i2 * scale);
      scale = limit / (Math.abs(iq) + i2);
      iq *= scale;
      i2 *= scale;
    }
    double left = Math.sqrt(positivePart((limit - i2) * (limit - i2) - iq * iq));
    double wanted = (powerPu + extraPowerPu) / (positivePart(inPhase + x * iq) + LEAST_VOLTS);
    double across = x * activePu;
    double allowed = wanted > left ? left : wanted < -left ? -left : wanted;
    // In a deep dip the current moves its own terminal voltage so much that full steps see-saw.
    activePu = v1 < 2 * x ? (activePu + allowed) / 2 : allowed;
    positiveAmps
        .set(positiveVolts)
        .mul(inPhase, across)
        .mul(activePu, -iq)
        .mul(ratedAmps / (volts1 * (inPhase > 0 ? v1 : Math.abs(across) + LEAST_VOLTS)))
        .mul(v1 < ADRIFT_PU ? v1 / ADRIFT_PU : 1);
    negativeAmps.set(negativeVolts).mul(0, i2 * ratedAmps / volts2);
  }

  private static double positivePart(double value) {
    return value > 0 ? value : 0;
  }
}
