package io.faultline.locator.uncertainty;

import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.locator.ErrorSource;
import io.faultline.locator.network.FeederEquations;
import io.faultline.locator.path.Assumptions;
import io.faultline.locator.path.FaultEquation;

/**
 * The problem with one of its inputs wrong by one standard deviation.
 *
 * @param channel 0 to 2 for a current, 3 to 5 for a voltage
 * @param gain what that channel is multiplied by
 */
record Perturbation(
    ErrorSource source, FeederEquations equations, int channel, Phasor gain, Assumptions assumed) {

  /** Exact instruments and the nominal assumptions, on the feeder that {@code equations} model. */
  static Perturbation of(ErrorSource source, FeederEquations equations) {
    return new Perturbation(source, equations, 0, new Phasor().set(1, 0), Assumptions.NOMINAL);
  }

  Perturbation misreading(int channel, Phasor gain) {
    return new Perturbation(source, equations, channel, gain, assumed);
  }

  Perturbation assuming(Assumptions assumed) {
    return new Perturbation(source, equations, channel, gain, assumed);
  }

  /** The equation of a method, set up with this error. */
  FaultEquation equation(FaultCase fault) {
    equations.freeze(misread(fault.before()), assumed);
    return equations.prepare(fault.method(), fault.type(), misread(fault.during()));
  }

  private Measurement misread(Measurement measured) {
    Measurement read = new Measurement().set(measured);
    if (channel < 3) {
      read.amps[channel].mul(gain);
      read.excessAmps[channel].mul(gain);
    } else {
      read.volts[channel - 3].mul(gain);
      read.excessVolts[channel - 3].mul(gain);
    }
    return read;
  }
}
