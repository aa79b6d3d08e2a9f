package io.faultline.locator;

import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.dsp.Symmetrical;

/** A measurement in sequence components. */
final class Head {
  final Phasor[] volts = Phasor.array(3);
  final Phasor[] amps = Phasor.array(3);
  final Phasor[] excessAmps = Phasor.array(3);
  final Phasor[] excessVolts = Phasor.array(3);
  double frequencyPu = 1;

  void set(Measurement measured, int referencePhase) {
    Symmetrical.toSequences(measured.volts, referencePhase, volts);
    Symmetrical.toSequences(measured.amps, referencePhase, amps);
    Symmetrical.toSequences(measured.excessAmps, referencePhase, excessAmps);
    Symmetrical.toSequences(measured.excessVolts, referencePhase, excessVolts);
    frequencyPu = measured.frequencyPu;
  }
}
