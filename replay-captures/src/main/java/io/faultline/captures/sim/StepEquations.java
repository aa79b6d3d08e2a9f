package io.faultline.captures.sim;

import java.util.Arrays;

/** The nodal equations of one step, G v = i, solved by sparse L D L' factors. */
final class StepEquations {
  /** From every terminal to earth. It keeps a dead feeder with no capacitance from floating. */
  static final double LEAK_SIEMENS = 1e-9;

  private final Sparsity shape;

  /** After {@link #factorise}, the reciprocals of D. */
  private final double[] diagonal;

  private final double[] below;

  StepEquations(Sparsity shape) {
    this.shape = shape;
    diagonal = new double[shape.terminals()];
    below = new double[shape.column.length];
    Arrays.fill(diagonal, LEAK_SIEMENS);
  }

  void copy(StepEquations other) {
    System.arraycopy(other.diagonal, 0, diagonal, 0, diagonal.length);
    System.arraycopy(other.below, 0, below, 0, below.length);
  }

  /** Adds to one entry. An element gives both halves of its matrix, and one is kept. */
  void add(int row, int column, double siemens) {
    if (row == column) {
      diagonal[row] += siemens;
    } else if (column != CircuitPart.EARTH && column < row) {
      below[shape.entry(row, column)] += siemens;
    }
  }

  void factorise() {
    int next = 0;
    for (int n = diagonal.length - 1; n > 0; n--) {
      diagonal[n] = 1 / diagonal[n];
      for (int k = shape.start[n]; k < shape.start[n + 1]; k++) {
        double siemens = below[k];
        below[k] *= diagonal[n];
        diagonal[shape.column[k]] -= siemens * below[k];
        for (int m = shape.start[n]; m < k; m++) {
          below[shape.fill[next++]] -= siemens * below[m];
        }
      }
    }
  }

  /** Finds the voltages for the injected currents, which are used up. */
  void solve(double[] amps, double[] volts) {
    int[] start = shape.start;
    int[] column = shape.column;
    for (int n = amps.length - 1; n > 0; n--) {
      double injected = amps[n];
      for (int k = start[n]; k < start[n + 1]; k++) {
        amps[column[k]] -= below[k] * injected;
      }
    }
    for (int n = 1; n < amps.length; n++) {
      double sum = amps[n] * diagonal[n];
      for (int k = start[n]; k < start[n + 1]; k++) {
        sum -= below[k] * volts[column[k]];
      }
      volts[n] = sum;
    }
    Arrays.fill(amps, 0);
  }
}
