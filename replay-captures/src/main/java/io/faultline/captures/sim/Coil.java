package io.faultline.captures.sim;

import org.apache.commons.math3.complex.Complex;

/** Three coupled phases of resistance and inductance in series: i = G v + history. */
final class Coil {
  /** Stands for a sequence that does not conduct. */
  static final double OPEN_OHMS = Double.POSITIVE_INFINITY;

  private static final double LEAST_OHMS = 1e-9;

  final Balanced conductance;
  final double[] history = new double[3];

  private final Balanced ohms;
  private final Balanced henries;
  private final Balanced memory;
  private final double[] amps = new double[3];
  private final double[] ampsBefore = new double[3];

  Coil(Balanced ohms, Balanced henries, Step step) {
    this.ohms = ohms.plus(new Balanced(LEAST_OHMS, LEAST_OHMS));
    this.henries = henries;
    Balanced impedance = this.ohms.plus(henries.times(step.now()));
    conductance = new Balanced(1 / impedance.positive(), 1 / impedance.zero());
    memory =
        new Balanced(
            conductance.positive() * henries.positive() / step.seconds(),
            conductance.zero() * henries.zero() / step.seconds());
  }

  Complex admittance(Wave wave) {
    double resistance = ohms.of(wave.zeroSequence());
    return resistance == OPEN_OHMS
        ? Complex.ZERO
        : wave.derivative().multiply(henries.of(wave.zeroSequence())).add(resistance).reciprocal();
  }

  /** Adds the steady current of one harmonic of the voltage across it. */
  void settle(Wave wave, Complex volts) {
    wave.add(volts.multiply(admittance(wave)), amps, ampsBefore);
    remember(amps[0], amps[1], amps[2], ampsBefore);
  }

  /** Ends a step, given the voltages across it. */
  void advance(double va, double vb, double vc) {
    double own = conductance.positive();
    double shared = conductance.mutual() * (va + vb + vc);
    double ia = own * va + shared + history[0];
    double ib = own * vb + shared + history[1];
    double ic = own * vc + shared + history[2];
    remember(ia, ib, ic, amps);
    amps[0] = ia;
    amps[1] = ib;
    amps[2] = ic;
  }

  private void remember(double ia, double ib, double ic, double[] before) {
    double a = Step.past(ia, before[0]);
    double b = Step.past(ib, before[1]);
    double c = Step.past(ic, before[2]);
    double shared = memory.mutual() * (a + b + c);
    history[0] = memory.positive() * a + shared;
    history[1] = memory.positive() * b + shared;
    history[2] = memory.positive() * c + shared;
  }
}
