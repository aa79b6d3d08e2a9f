package io.faultline.locator.path;

import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.dsp.Symmetrical;

/** The phasors at a feeder's head in sequence components, as seen from one phase. */
public final class SequenceMeasurement {
  public final Phasor[] volts = Phasor.array(3);
  public final Phasor[] amps = Phasor.array(3);
  public final Phasor[] excessAmps = Phasor.array(3);
  public final Phasor[] excessVolts = Phasor.array(3);
  private double frequencyPu = 1;

  public void set(Measurement measured, int referencePhase) {
    Symmetrical.toSequences(measured.volts, referencePhase, volts);
    Symmetrical.toSequences(measured.amps, referencePhase, amps);
    Symmetrical.toSequences(measured.excessAmps, referencePhase, excessAmps);
    Symmetrical.toSequences(measured.excessVolts, referencePhase, excessVolts);
    frequencyPu = measured.frequencyPu;
  }

  public double frequencyPu() {
    return frequencyPu;
  }
}
