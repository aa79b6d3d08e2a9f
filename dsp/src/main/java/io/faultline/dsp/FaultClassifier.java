package io.faultline.dsp;

import static io.faultline.dsp.Symmetrical.NEGATIVE;
import static io.faultline.dsp.Symmetrical.POSITIVE;
import static io.faultline.dsp.Symmetrical.ZERO;
import static io.faultline.dsp.Symmetrical.largest;
import static io.faultline.dsp.Symmetrical.smallest;

/** Tells a fault ahead from everything else that changes a feeder's currents, and names it. */
public final class FaultClassifier {
  /** The negative-sequence share of the voltage that means a blown fuse, which can be backfed. */
  public static final double UNBALANCED = 0.08;

  private static final double DEAD_PU = 0.3;

  private static final double SOURCE_ANGLE_RAD = Math.toRadians(60);

  /** A smaller change of voltage is too weak to show a direction. */
  private static final double LEAST_POLARISING_PU = 0.002;

  /** The weakest grid allowed for, as its impedance on the turbines' rating. */
  private static final double WEAKEST_SOURCE_PU = 0.4;

  /** Unequal CTs show this share of the fault current as ground current. */
  private static final double FALSE_GROUND_SHARE = 0.004;

  private static final double AGREEING_COSINE = 0.85;

  private final double nominalVolts;
  private final double pickupAmps;
  private final double fleetAmps;
  private final double lineOhm;
  private final double channelError;
  private final Phasor sourceAngle = new Phasor().setPolar(1, SOURCE_ANGLE_RAD);
  private final Measurement before = new Measurement();
  private final Phasor[] voltsBefore = Phasor.array(3);
  private final Phasor[] ampsBefore = Phasor.array(3);
  private final Phasor[] voltsChange = Phasor.array(3);
  private final Phasor[] ampsChange = Phasor.array(3);
  private final Phasor[] faultSequences = Phasor.array(3);
  private final Phasor work = new Phasor();
  private boolean reclosing;
  private FaultType type = FaultType.ABC;

  /**
   * Sets the levels, all rms.
   *
   * @param nominalVolts to ground
   * @param fleetAmps the current of all turbines at their rating; 0 on a plain line
   * @param lineOhm the least impedance that a fault behind the bus sees in this feeder
   * @param channelError the bound on each channel's error, as a share of its value
   */
  public FaultClassifier(
      double nominalVolts,
      double pickupAmps,
      double fleetAmps,
      double lineOhm,
      double channelError) {
    this.channelError = channelError;
    this.lineOhm = lineOhm;
    this.nominalVolts = nominalVolts;
    this.pickupAmps = pickupAmps;
    this.fleetAmps = fleetAmps;
  }

  /** Sets the state before the event; {@code reclosing} allows for poles that are still open. */
  public void freeze(Measurement preFault, boolean reclosing) {
    before.set(preFault);
    this.reclosing = reclosing;
    Symmetrical.toSequences(preFault.volts, 0, voltsBefore);
    Symmetrical.toSequences(preFault.amps, 0, ampsBefore);
  }

  /** The type found by the last {@link #classify} that gave {@link Verdict#FAULT}. */
  public FaultType type() {
    return type;
  }

  /**
   * Judges a window.
   *
   * @param faultAmps each phase's current less what a healthy feeder would draw at these voltages
   * @param groundingSiemens the zero-sequence admittance that went into that
   */
  public Verdict classify(Measurement now, Phasor[] faultAmps, double groundingSiemens) {
    if (FrequencyTracker.implausible(now.frequencyPu)) {
      return Verdict.WRONG_FREQUENCY;
    }
    findChanges(now);
    Symmetrical.toSequences(faultAmps, 0, faultSequences);
    if (largestChange(now.amps, before.amps) < pickupAmps / 2) {
      return quietVerdict(now);
    }
    if (wasUnbalanced()) {
      return Verdict.UNBALANCED_BEFORE;
    }
    if (voltagesMissing(now)) {
      return Verdict.NO_VOLTAGE;
    }
    double amps = largest(faultAmps);
    // A false V0 from unequal VTs makes the feeder's own grounding seem to draw current.
    double falseZeroAmps = groundingSiemens * channelError * largest(now.volts);
    FaultType found = FaultTyping.of(faultAmps, faultSequences, grounded(amps, falseZeroAmps));
    if (found != null && poleOpen(now, found)) {
      return found == FaultType.ABC ? Verdict.BREAKER_OPEN : Verdict.POLE_OPEN;
    }
    if (amps < pickupAmps && wasDead()) {
      return Verdict.ENERGISED;
    }
    if (behind(found == FaultType.ABC) || (voltageStepPu() > 0.03 && amps < unexplainedAmps())) {
      return Verdict.BEHIND_BUS;
    }
    if (amps < pickupAmps) {
      return Verdict.BELOW_PICKUP;
    }
    if (found == null || (found != FaultType.ABC && sourcesDisagree())) {
      return Verdict.NO_TYPE_FITS;
    }
    type = found;
    return fleetAmps > 0 ? collectorVerdict(now) : plainLineVerdict(now);
  }

  private void findChanges(Measurement now) {
    Symmetrical.toSequences(now.volts, 0, voltsChange);
    Symmetrical.toSequences(now.amps, 0, ampsChange);
    // VTs on the line's side of an open pole did not show the source, which was balanced.
    if (!voltsWereOff()) {
      for (int s = 0; s < 3; s++) {
        voltsChange[s].sub(voltsBefore[s]);
        ampsChange[s].sub(ampsBefore[s]);
      }
    }
  }

  private Verdict quietVerdict(Measurement now) {
    if (wasDead() && largest(now.amps) > 2 * largest(before.amps)) {
      return Verdict.ENERGISED;
    }
    boolean fell = smallest(now.volts) < smallest(before.volts) - 0.05 * nominalVolts;
    return fell ? Verdict.VOLTAGE_ONLY : Verdict.BELOW_PICKUP;
  }

  private boolean voltsWereOff() {
    return largest(before.volts) < DEAD_PU * nominalVolts || (reclosing && voltsWereUnbalanced());
  }

  private boolean wasDead() {
    return largest(before.amps) < pickupAmps / 10;
  }

  private boolean voltsWereUnbalanced() {
    return voltsBefore[NEGATIVE].abs() > UNBALANCED * voltsBefore[POSITIVE].abs();
  }

  private boolean wasUnbalanced() {
    if (reclosing && smallest(before.amps) < pickupAmps) {
      return false;
    }
    // Turbines are balanced, so unbalanced current is a standing fault or a wrong connection.
    double unbalancedAmps = Math.max(ampsBefore[NEGATIVE].abs(), ampsBefore[ZERO].abs());
    return (largest(before.volts) > DEAD_PU * nominalVolts && voltsWereUnbalanced())
        || (fleetAmps > 0 && unbalancedAmps > pickupAmps / 2 + 0.1 * ampsBefore[POSITIVE].abs());
  }

  /** Without voltages every fault would seem to be at the bus. */
  private boolean voltagesMissing(Measurement now) {
    return largest(before.volts) < DEAD_PU * nominalVolts
        && (largest(before.amps) > pickupAmps || largest(now.volts) < 0.005 * nominalVolts);
  }

  /** A true ground current also raises a zero-sequence voltage; a CT's error does not. */
  private boolean grounded(double faultAmps, double falseZeroAmps) {
    double zeroAmps = faultSequences[ZERO].abs() - falseZeroAmps;
    if (3 * zeroAmps < Math.max(pickupAmps / 3, FALSE_GROUND_SHARE * faultAmps)) {
      return false;
    }
    double sourceOhm = voltsChange[NEGATIVE].abs() / Math.max(ampsChange[NEGATIVE].abs(), 1);
    double seenVolts = voltsChange[ZERO].abs();
    if (3 * zeroAmps > 0.5 * faultAmps) {
      return seenVolts > 0.05 * sourceOhm * zeroAmps;
    }
    // Each is 1 at the most that the instruments' errors could show.
    double byCurrent = 3 * zeroAmps / (2.5 * channelError * faultAmps);
    double byVoltage = seenVolts / (1.2 * channelError * largest(voltsChange));
    // Errors fall at any angle. A true I0 and V0 are tied by the source's impedance.
    work.set(faultSequences[ZERO]).mul(sourceAngle);
    boolean agree = -voltsChange[ZERO].dot(work) > AGREEING_COSINE * seenVolts * work.abs();
    return seenVolts > 0.15 * sourceOhm * zeroAmps
        && (byCurrent > 1 || byVoltage > 1 || (agree && byCurrent + byVoltage > 1.2));
  }

  private boolean poleOpen(Measurement now, FaultType found) {
    for (int phase = 0; phase < 3; phase++) {
      if (found.involves(phase) && now.amps[phase].abs() < 0.01 * before.amps[phase].abs()) {
        return true;
      }
    }
    return false;
  }

  /**
   * For a fault ahead dV = -Z_source dI, and for one behind dV is at least Z_line dI. Half the line
   * divides the two, which also allows for a source that a series capacitor has made capacitive.
   */
  private boolean behind(boolean balanced) {
    if (balanced && voltsWereOff()) {
      return false;
    }
    int s = balanced ? POSITIVE : NEGATIVE;
    double volts = voltsChange[s].abs();
    if (volts < LEAST_POLARISING_PU * nominalVolts) {
      return false;
    }
    boolean tooLittleCurrent =
        volts / nominalVolts * fleetAmps > WEAKEST_SOURCE_PU * ampsChange[s].abs();
    double inductiveVa = voltsChange[s].dot(work.set(ampsChange[s]).mul(sourceAngle));
    return tooLittleCurrent || inductiveVa > lineOhm / 2 * ampsChange[s].norm();
  }

  /**
   * Both sequences see the same source, unless the currents are a phase along from the voltages.
   */
  private boolean sourcesDisagree() {
    double leastVolts = 0.02 * nominalVolts;
    if (voltsWereOff()
        || voltsChange[POSITIVE].abs() < leastVolts
        || voltsChange[NEGATIVE].abs() < leastVolts) {
      return false;
    }
    work.set(voltsChange[POSITIVE]).div(ampsChange[POSITIVE]);
    return work.mul(ampsChange[NEGATIVE]).div(voltsChange[NEGATIVE]).re < 0;
  }

  private double voltageStepPu() {
    return voltsWereOff()
        ? 0
        : (voltsChange[POSITIVE].abs() + voltsChange[NEGATIVE].abs()) / nominalVolts;
  }

  /** How far turbines that differ from their model could mislead at this change of voltage. */
  private double unexplainedAmps() {
    return fleetAmps * Math.min(1.2, 2.5 * voltageStepPu());
  }

  /** Lost generation looks like a balanced fault, except that the feeder draws no power. */
  private Verdict collectorVerdict(Measurement now) {
    if (type != FaultType.ABC || largest(now.amps) > 1.5 * fleetAmps) {
      return Verdict.FAULT;
    }
    double watts = 0;
    for (int phase = 0; phase < 3; phase++) {
      watts += now.volts[phase].dot(now.amps[phase]);
    }
    return watts > 1.5 * nominalVolts * pickupAmps ? Verdict.FAULT : Verdict.GENERATION_LOST;
  }

  /** A fault raises a current, or else it pulls down the voltage that a weak source holds. */
  private Verdict plainLineVerdict(Measurement now) {
    for (int phase = 0; phase < 3; phase++) {
      double amps = now.amps[phase].abs();
      boolean rose = amps > before.amps[phase].abs() + pickupAmps / 2;
      boolean sagged = now.volts[phase].abs() < 0.8 * before.volts[phase].abs();
      if (type.involves(phase) && (rose || (sagged && amps > pickupAmps))) {
        return Verdict.FAULT;
      }
    }
    return Verdict.LOAD_CHANGE;
  }

  private static double largestChange(Phasor[] now, Phasor[] then) {
    return Math.max(
        now[0].distance(then[0]), Math.max(now[1].distance(then[1]), now[2].distance(then[2])));
  }
}
