package io.faultline.locator.uncertainty;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.locator.Method;

/**
 * A fault's measurements, its type, and the method that placed it.
 *
 * @param mayBeArc whether an arc could have gone unseen
 */
public record FaultCase(
    Method method, FaultType type, Measurement before, Measurement during, boolean mayBeArc) {
  /** As VTs would give it that still hold a share, r + j x, of each voltage's collapse. */
  FaultCase withRingingVts(double r, double x) {
    Measurement read = new Measurement().set(during);
    for (int phase = 0; phase < 3; phase++) {
      read.volts[phase].add(r, x, new Phasor().set(before.volts[phase]).sub(during.volts[phase]));
    }
    return new FaultCase(method, type, before, read, mayBeArc);
  }
}
