package io.faultline.locator.uncertainty;

import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.locator.ErrorSource;
import io.faultline.locator.model.Feeder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * The site with something in it other than its file says.
 *
 * @param gains what Ia, Ib, Ic, Va, Vb and Vc are each multiplied by; nobody writes to them
 */
public record DataError(ErrorSource source, Feeder feeder, List<Phasor> gains) {
  private static final List<Phasor> EXACT = Collections.nCopies(6, new Phasor().set(1, 0));

  /** With exact instruments. */
  DataError(ErrorSource source, Feeder feeder) {
    this(source, feeder, EXACT);
  }

  DataError misreading(int channel, Phasor gain) {
    List<Phasor> changed = new ArrayList<>(gains);
    changed.set(channel, gain);
    return new DataError(source, feeder, List.copyOf(changed));
  }

  /** A measurement as these instruments would give it. */
  public Measurement misread(Measurement measured) {
    Measurement read = new Measurement().set(measured);
    for (int phase = 0; phase < 3; phase++) {
      read.amps[phase].mul(gains.get(phase));
      read.excessAmps[phase].mul(gains.get(phase));
      read.volts[phase].mul(gains.get(3 + phase));
      read.excessVolts[phase].mul(gains.get(3 + phase));
    }
    return read;
  }
}
