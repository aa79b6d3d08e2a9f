package io.faultline.locator.waveform;

/** What a fault at a trial place would see, sample by sample. */
final class FaultWaves {
  /** Across the fault. */
  final double[] volts;

  final double[] amps;

  /** How much lower the voltage is a kilometre further on. */
  final double[] voltsPerKm;

  /** The part of the line's drop that the fault's own current makes in the loop's inductance. */
  final double[] inductiveVolts;

  FaultWaves(double[] volts, double[] amps, double[] voltsPerKm, double[] inductiveVolts) {
    this.volts = volts;
    this.amps = amps;
    this.voltsPerKm = voltsPerKm;
    this.inductiveVolts = inductiveVolts;
  }
}
