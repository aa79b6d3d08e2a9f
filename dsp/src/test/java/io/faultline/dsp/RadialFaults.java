package io.faultline.dsp;

/** The textbook's sequence networks: a source, a bus, and a fault at the end of a line. */
public final class RadialFaults {
  public static final double VOLTS = 19_000;
  public static final double SOURCE_X_OHM = 2;
  public static final double LINE_X_OHM = 3;

  private RadialFaults() {}

  /** A balanced set, with a current that is in phase with its voltage; negative for an export. */
  public static Measurement healthy(double amps) {
    return balanced(1, amps, 0);
  }

  public static Measurement balanced(double voltsPu, double amps, double lagDeg) {
    Measurement state = new Measurement();
    for (int phase = 0; phase < 3; phase++) {
      state.volts[phase].setPolar(voltsPu * VOLTS, Math.toRadians(-120 * phase));
      state.amps[phase].setPolar(amps, Math.toRadians(-120 * phase - lagDeg));
    }
    return state;
  }

  /** Each phase's current in a fault with this resistance in each leg. Z0 equals Z1. */
  public static Phasor[] faultAmps(FaultType type, double legOhms) {
    Phasor ohms = new Phasor().set(legOhms, SOURCE_X_OHM + LINE_X_OHM);
    Phasor[] volts = healthy(0).volts;
    // Without ground, the star point floats to the mean of the faulted phases.
    Phasor star = new Phasor();
    if (type.family() == FaultType.Family.LL) {
      star.add(-0.5, volts[type.referencePhase()]);
    }
    Phasor[] amps = Phasor.array(3);
    for (int phase = 0; phase < 3; phase++) {
      if (type.involves(phase)) {
        amps[phase].set(volts[phase]).sub(star).div(ohms);
      }
    }
    return amps;
  }

  /** What the bus shows when these currents are added to a state. */
  public static Measurement drawing(Measurement before, Phasor[] addedAmps) {
    Measurement during = new Measurement().set(before);
    for (int phase = 0; phase < 3; phase++) {
      during.amps[phase].add(addedAmps[phase]);
      during.volts[phase].add(0, -SOURCE_X_OHM, addedAmps[phase]);
    }
    return during;
  }

  /** The same fault behind the bus, to which a far source gives a fifth as much through the CTs. */
  public static Measurement behindTheBus(Measurement before, FaultType type) {
    Phasor[] amps = faultAmps(type, 0);
    Measurement during = drawing(before, amps);
    for (int phase = 0; phase < 3; phase++) {
      during.amps[phase].set(before.amps[phase]).add(-0.2, amps[phase]);
    }
    return during;
  }

  /** An earth fault of phase A that moves the neutral by this share of the phase voltage. */
  public static Measurement neutralShifted(Measurement before, double share) {
    Measurement during = new Measurement().set(before);
    for (Phasor volts : during.volts) {
      volts.add(-share, before.volts[0]);
    }
    return during;
  }

  /** With one voltage multiplied, as by a blown fuse. */
  public static Measurement withVoltage(Measurement before, int phase, double factor) {
    Measurement during = new Measurement().set(before);
    during.volts[phase].mul(factor);
    return during;
  }
}
