package io.faultline.captures.sim;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** The nodal equations of one harmonic of the steady state, Y V = I. */
final class PhasorEquations {
  private final Sparsity shape;
  private final Complex[] diagonal;
  private final Complex[] below;
  private final Complex[] sourceAmps;

  /** Gathers the elements' admittances and sources, and factorises. */
  PhasorEquations(Sparsity shape, List<CircuitPart> elements, Wave wave) {
    this.shape = shape;
    diagonal = filled(shape.terminals(), new Complex(StepEquations.LEAK_SIEMENS));
    below = filled(shape.column.length, Complex.ZERO);
    sourceAmps = filled(shape.terminals(), Complex.ZERO);
    elements.forEach(element -> element.stamp(this, wave));
    int next = 0;
    for (int n = diagonal.length - 1; n > 0; n--) {
      for (int k = shape.start[n]; k < shape.start[n + 1]; k++) {
        Complex siemens = below[k];
        below[k] = siemens.divide(diagonal[n]);
        takeProduct(diagonal, shape.column[k], siemens, below[k]);
        for (int m = shape.start[n]; m < k; m++) {
          takeProduct(below, shape.fill[next++], siemens, below[m]);
        }
      }
    }
  }

  /** Adds to one entry, as {@link StepEquations#add} does. */
  void add(int row, int column, Complex siemens) {
    if (row == column) {
      diagonal[row] = diagonal[row].add(siemens);
    } else if (column != CircuitPart.EARTH && column < row) {
      int entry = shape.entry(row, column);
      below[entry] = below[entry].add(siemens);
    }
  }

  void addSource(int terminal, Complex amps) {
    sourceAmps[terminal] = sourceAmps[terminal].add(amps);
  }

  /** The currents of the sources, in an array that the caller may add to. */
  Complex[] sourceAmps() {
    return sourceAmps.clone();
  }

  /** The voltages for the injected currents, which are overwritten. */
  Complex[] solve(Complex[] amps) {
    for (int n = amps.length - 1; n > 0; n--) {
      for (int k = shape.start[n]; k < shape.start[n + 1]; k++) {
        takeProduct(amps, shape.column[k], below[k], amps[n]);
      }
    }
    Complex[] volts = filled(amps.length, Complex.ZERO);
    for (int n = 1; n < amps.length; n++) {
      volts[n] = amps[n].divide(diagonal[n]);
      for (int k = shape.start[n]; k < shape.start[n + 1]; k++) {
        takeProduct(volts, n, below[k], volts[shape.column[k]]);
      }
    }
    return volts;
  }

  private static void takeProduct(Complex[] values, int index, Complex a, Complex b) {
    values[index] = values[index].subtract(a.multiply(b));
  }

  private static Complex[] filled(int size, Complex value) {
    Complex[] values = new Complex[size];
    Arrays.fill(values, value);
    return values;
  }
}
