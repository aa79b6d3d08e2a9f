package io.faultline.dsp.detect;

import io.faultline.dsp.Phasor;
import io.faultline.dsp.estimate.SampleChanges;
import io.faultline.dsp.estimate.SampleHistory;
import java.util.function.LongToDoubleFunction;

/** Knows a transformer's magnetising inrush: pulses to one side that leave the voltage standing. */
public final class Inrush {
  /** The usual restraint of a differential relay. A fault's decaying offset gives less. */
  private static final double LEAST_SECOND_HARMONIC = 0.15;

  /** A core draws its current where the voltage passes zero, so it takes almost no power. */
  private static final double GREATEST_POWER_FACTOR = 0.4;

  /** The first cycle holds the switching. A strike does not repeat itself in the next two. */
  private static final int LAST_CYCLE = 2;

  private Inrush() {}

  /** Whether the event's second and third cycles both show inrush of at least {@code leastAmps}. */
  public static boolean shows(SampleChanges changes, double nominalVolts, double leastAmps) {
    SampleHistory history = changes.history();
    for (int cycle = 1; cycle <= LAST_CYCLE; cycle++) {
      long from = changes.beginning() + (long) cycle * history.perCycle();
      if (from + history.perCycle() > history.count()
          || !inCycle(changes, from, nominalVolts, leastAmps)) {
        return false;
      }
    }
    return true;
  }

  private static boolean inCycle(
      SampleChanges changes, long from, double nominalVolts, double leastAmps) {
    double fundamentalSq = 0;
    double secondSq = 0;
    double watts = 0;
    double voltAmps = 0;
    for (int phase = 0; phase < 3; phase++) {
      int channel = phase;
      Phasor amps = harmonic(changes, from, 1, n -> changes.change(n, channel));
      Phasor volts =
          harmonic(changes, from, 1, n -> changes.history().value(n, SampleHistory.VA + channel));
      if (volts.abs() < VoltageLevels.LEFT_BY_INRUSH_PU * nominalVolts) {
        return false;
      }
      fundamentalSq += amps.norm();
      secondSq += harmonic(changes, from, 2, n -> changes.change(n, channel)).norm();
      watts += volts.dot(amps);
      voltAmps += volts.abs() * amps.abs();
    }
    return fundamentalSq > leastAmps * leastAmps
        && Math.sqrt(secondSq / fundamentalSq) > LEAST_SECOND_HARMONIC
        && Math.abs(watts) < GREATEST_POWER_FACTOR * voltAmps;
  }

  private static Phasor harmonic(
      SampleChanges changes, long from, int order, LongToDoubleFunction value) {
    int length = changes.history().perCycle();
    Phasor sum = new Phasor();
    Phasor turn = new Phasor();
    for (long n = from; n < from + length; n++) {
      sum.add(value.applyAsDouble(n), turn.setPolar(1, -order * changes.angleRad(n)));
    }
    return sum.mul(Math.sqrt(2) / length);
  }
}
