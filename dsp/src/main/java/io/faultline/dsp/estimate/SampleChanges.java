package io.faultline.dsp.estimate;

import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;

/**
 * An event's samples, set against the sinusoids that came before it.
 *
 * @param before with its angles at sample {@code beginning}
 * @param beginning the last sample before anything changed
 */
public record SampleChanges(SampleHistory history, Measurement before, long beginning) {
  /** What a channel would have been without the event. */
  public double steady(long sample, int channel) {
    Phasor phasor =
        channel < SampleHistory.VA
            ? before.amps[channel]
            : before.volts[channel - SampleHistory.VA];
    double rad = angleRad(sample);
    return Math.sqrt(2) * (phasor.re * Math.cos(rad) - phasor.im * Math.sin(rad));
  }

  /** What the event added to a channel; 0 where the sample is missing. */
  public double change(long sample, int channel) {
    return history.usable(sample) ? history.value(sample, channel) - steady(sample, channel) : 0;
  }

  /** How far the power frequency has turned since the beginning. */
  public double angleRad(long sample) {
    return 2 * Math.PI * before.frequencyPu * (sample - beginning) / history.nominalPerCycle();
  }
}
