package io.faultline.dsp;

/** The phasors of phases A, B and C at a feeder's head, in ABC rotation. */
public final class Measurement {
  /** Volts to ground. */
  public final Phasor[] volts = Phasor.array(3);

  /** Amperes from the bus into the feeder. */
  public final Phasor[] amps = Phasor.array(3);

  /**
   * The phasor of di/dt over the nominal angular frequency, less j times the phasor of i. It is
   * zero in a steady state at the nominal frequency. With it a line's drop, (R + jX) I + X excess,
   * is exact under a decaying offset too.
   */
  public final Phasor[] excessAmps = Phasor.array(3);

  /** The same for dv/dt, which makes charging currents exact while a cable rings. */
  public final Phasor[] excessVolts = Phasor.array(3);

  /** The frequency over its nominal value. */
  public double frequencyPu = 1;

  public Measurement set(Measurement other) {
    for (int phase = 0; phase < 3; phase++) {
      volts[phase].set(other.volts[phase]);
      amps[phase].set(other.amps[phase]);
      excessAmps[phase].set(other.excessAmps[phase]);
      excessVolts[phase].set(other.excessVolts[phase]);
    }
    frequencyPu = other.frequencyPu;
    return this;
  }
}
