package io.faultline.captures.sim;

import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * How a single branch meets the circuit. Its voltage is a weighted sum of terminals' voltages, and
 * its current leaves each terminal by the same weight, as through an ideal transformer.
 */
final class Winding {
  private final int[] terminals;
  private final double[] weights;

  Winding(int[] terminals, double... weights) {
    this.terminals = terminals;
    this.weights = weights;
  }

  static Winding between(int from, int to) {
    return new Winding(new int[] {from, to}, 1, -1);
  }

  List<int[]> joins() {
    return List.of(terminals);
  }

  double across(double[] volts) {
    double sum = 0;
    for (int i = 0; i < terminals.length; i++) {
      sum += weights[i] * volts[terminals[i]];
    }
    return sum;
  }

  Complex across(Complex[] volts) {
    Complex sum = Complex.ZERO;
    for (int i = 0; i < terminals.length; i++) {
      sum = sum.add(volts[terminals[i]].multiply(weights[i]));
    }
    return sum;
  }

  void draw(double[] injected, double amps) {
    for (int i = 0; i < terminals.length; i++) {
      injected[terminals[i]] -= weights[i] * amps;
    }
  }

  void stamp(StepEquations equations, double siemens) {
    for (int i = 0; i < terminals.length; i++) {
      for (int j = 0; j < terminals.length; j++) {
        equations.add(terminals[i], terminals[j], weights[i] * weights[j] * siemens);
      }
    }
  }

  void stamp(PhasorEquations equations, Complex siemens) {
    for (int i = 0; i < terminals.length; i++) {
      for (int j = 0; j < terminals.length; j++) {
        equations.add(terminals[i], terminals[j], siemens.multiply(weights[i] * weights[j]));
      }
    }
  }
}
