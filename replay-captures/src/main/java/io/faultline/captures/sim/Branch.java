package io.faultline.captures.sim;

import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.jspecify.annotations.Nullable;

/** A resistance, an inductance and perhaps an arc, behind a switch that opens at current zero. */
final class Branch implements CircuitPart {
  /** A closed contact, or a solid fault. */
  private static final double LEAST_OHMS = 1e-5;

  private final Winding winding;
  private final double ohms;
  private final double henries;
  private final Step step;
  private @Nullable ArcColumn arc;
  private boolean closed;
  private boolean parted;
  private double siemens;
  private double known;
  private double amps;
  private double ampsBefore;

  /** It starts open. */
  Branch(Winding winding, double ohms, double henries, Step step) {
    this.winding = winding;
    this.ohms = Math.max(ohms, LEAST_OHMS);
    this.henries = henries;
    this.step = step;
  }

  void close() {
    closed = true;
    parted = false;
  }

  /** Closes through a fresh arc. */
  void strike(ArcColumn column) {
    arc = column;
    close();
  }

  /** Parts the contacts; the current flows on until its next zero. */
  void part() {
    parted = true;
  }

  /** Opens at once, whatever the current. */
  void open() {
    closed = false;
  }

  boolean closed() {
    return closed;
  }

  double amps() {
    return amps;
  }

  @Override
  public List<int[]> joins() {
    return winding.joins();
  }

  @Override
  public void stamp(StepEquations equations) {
    siemens = closed ? 1 / (ohms + (arc == null ? 0 : arc.ohms()) + henries * step.now()) : 0;
    winding.stamp(equations, siemens);
  }

  @Override
  public void stamp(PhasorEquations equations, Wave wave) {
    winding.stamp(equations, admittance(wave));
  }

  private Complex admittance(Wave wave) {
    return closed ? wave.derivative().multiply(henries).add(ohms).reciprocal() : Complex.ZERO;
  }

  @Override
  public void settle(Wave wave, Complex[] volts) {
    Complex current = winding.across(volts).multiply(admittance(wave));
    amps += current.getReal();
    ampsBefore += wave.before(current);
  }

  @Override
  public void inject(double[] injected) {
    if (henries > 0) {
      known = siemens * henries / step.seconds() * Step.past(amps, ampsBefore);
      winding.draw(injected, known);
    }
  }

  @Override
  public boolean advance(double[] volts) {
    ampsBefore = amps;
    amps = closed ? siemens * winding.across(volts) + known : 0;
    if (!closed) {
      return false;
    }
    // Looking one step ahead opens on the zero. Opening after it would chop current.
    if (parted && (amps * (2 * amps - ampsBefore) <= 0 || amps * ampsBefore <= 0)) {
      closed = false;
      return true;
    }
    if (arc != null) {
      arc.carry(amps);
    }
    return arc != null;
  }
}
