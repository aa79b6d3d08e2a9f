package io.faultline.locator.waveform;

import java.util.List;

/** What a fault at a trial place would see, sample by sample. */
final class FaultWaves {
  /** Across the fault. */
  final double[] volts;

  final double[] amps;

  /** How much lower the voltage is a kilometre further on. */
  final double[] voltsPerKm;

  /** The part of the line's drop that the fault's own current makes in the loop's inductance. */
  final double[] inductiveVolts;

  /** The current in each arc of the loop, in the loop's direction. */
  final List<double[]> legAmps;

  FaultWaves(
      double[] volts,
      double[] amps,
      double[] voltsPerKm,
      double[] inductiveVolts,
      List<double[]> legAmps) {
    this.legAmps = legAmps;
    this.volts = volts;
    this.amps = amps;
    this.voltsPerKm = voltsPerKm;
    this.inductiveVolts = inductiveVolts;
  }
}
