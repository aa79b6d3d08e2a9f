package io.faultline.captures.sim;

import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * A part of the circuit. In each step it is a conductance between its terminals, beside a current
 * that its past has fixed. Arrays of volts and amperes are indexed by terminal.
 */
interface CircuitPart {
  /** Remote earth, whose voltage is zero. */
  int EARTH = 0;

  /** Groups of terminals; the element joins only those within one group. */
  List<int[]> joins();

  void stamp(StepEquations equations);

  /** Whether {@link #stamp} always gives the same. */
  default boolean constant() {
    return false;
  }

  /** Adds its known currents into the terminals, for the coming step. */
  void inject(double[] amps);

  /** Ends a step, and says whether its conductance has changed. */
  boolean advance(double[] volts);

  /** Adds its admittance and its sources for one harmonic of the steady state. */
  default void stamp(PhasorEquations equations, Wave wave) {}

  /** Takes up one harmonic of the steady state, given the terminals' phasors. */
  default void settle(Wave wave, Complex[] volts) {}
}
