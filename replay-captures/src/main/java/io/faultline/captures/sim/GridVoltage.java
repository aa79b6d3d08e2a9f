package io.faultline.captures.sim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.complex.Complex;

/** The open-circuit voltages of a grid: balanced harmonics, turned a step at a time. */
final class GridVoltage {
  private record Harmonic(SpaceVector value, SpaceVector turn, SpaceVector shiftOfB) {}

  private final Map<Wave, Complex> phasors = new HashMap<>();
  private final List<Harmonic> harmonics = new ArrayList<>();
  private final double[] volts = new double[3];

  void add(Wave wave, Complex peakVolts) {
    phasors.put(wave, peakVolts);
    harmonics.add(
        new Harmonic(
            new SpaceVector().set(peakVolts),
            new SpaceVector().set(wave.step().turn(wave.radiansPerSecond())),
            new SpaceVector().set(wave.shift(1))));
  }

  Complex phasor(Wave wave, int phase) {
    return phasors.getOrDefault(wave, Complex.ZERO).multiply(wave.shift(phase));
  }

  /** Moves on to the coming step. */
  void turn() {
    Arrays.fill(volts, 0);
    for (int i = 0; i < harmonics.size(); i++) {
      Harmonic harmonic = harmonics.get(i);
      SpaceVector value = harmonic.value().multiply(harmonic.turn());
      SpaceVector shift = harmonic.shiftOfB();
      volts[0] += value.x;
      volts[1] += value.x * shift.x - value.y * shift.y;
      volts[2] += value.x * shift.x + value.y * shift.y;
    }
  }

  double[] volts() {
    return volts;
  }
}
