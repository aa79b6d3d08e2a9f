package io.faultline.captures.sim;

import java.util.Arrays;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/** Three phases at one place, and their block of the nodal equations. */
final class Node {
  /** Keeps a dead feeder with no capacitance from floating. */
  static final double LEAK_SIEMENS = 1e-9;

  final int index;

  /** Towards the grid; null for the bus. */
  final @Nullable Node parent;

  /** From the parent; null for the bus, and for the feeder's head, which the breaker joins. */
  final @Nullable Coil line;

  final double[] volts = new double[3];
  final double[] voltsBefore = new double[3];

  /** The known currents into the node during this step. */
  final double[] injected = new double[3];

  Balanced farads = Balanced.NONE;

  /** The voltages for each injected current, while the parent is held at zero; by rows. */
  private final double[] impedance = new double[9];

  /** The voltages for each of the parent's; by rows. */
  private final double[] transfer = new double[9];

  Node(int index, @Nullable Node parent, @Nullable Coil line) {
    this.index = index;
    this.parent = parent;
    this.line = line;
  }

  /**
   * Eliminates this node.
   *
   * @param beyond the conductance to ground of this node and all past it
   * @param link the conductance to the parent
   * @return the conductance to ground that the parent sees
   */
  RealMatrix factorise(RealMatrix beyond, RealMatrix link) {
    RealMatrix inverse = new LUDecomposition(beyond.add(link), 0).getSolver().getInverse();
    RealMatrix fromParent = inverse.multiply(link);
    for (int i = 0; i < 9; i++) {
      impedance[i] = inverse.getEntry(i / 3, i % 3);
      transfer[i] = fromParent.getEntry(i / 3, i % 3);
    }
    return fromParent.transpose().multiply(beyond);
  }

  /** On the way to the bus: adds the histories, and hands the parent its share. */
  void gather(double stepsPerSecond) {
    double a = Step.past(volts[0], voltsBefore[0]) * stepsPerSecond;
    double b = Step.past(volts[1], voltsBefore[1]) * stepsPerSecond;
    double c = Step.past(volts[2], voltsBefore[2]) * stepsPerSecond;
    double shared = farads.mutual() * (a + b + c);
    injected[0] += farads.positive() * a + shared;
    injected[1] += farads.positive() * b + shared;
    injected[2] += farads.positive() * c + shared;
    if (parent == null) {
      return;
    }
    double[] up = parent.injected;
    if (line != null) {
      for (int p = 0; p < 3; p++) {
        injected[p] += line.history[p];
        up[p] -= line.history[p];
      }
    }
    for (int p = 0; p < 3; p++) {
      up[p] +=
          transfer[p] * injected[0] + transfer[3 + p] * injected[1] + transfer[6 + p] * injected[2];
    }
  }

  /** On the way back: finds the voltages from the parent's, and ends the line's step. */
  void resolve() {
    double[] up = parent == null ? voltsBefore : parent.volts;
    for (int p = 0; p < 3; p++) {
      voltsBefore[p] = volts[p];
      volts[p] = row(impedance, p, injected) + row(transfer, p, up);
    }
    Arrays.fill(injected, 0);
    if (line != null) {
      line.advance(up[0] - volts[0], up[1] - volts[1], up[2] - volts[2]);
    }
  }

  private static double row(double[] matrix, int row, double[] vector) {
    return matrix[3 * row] * vector[0]
        + matrix[3 * row + 1] * vector[1]
        + matrix[3 * row + 2] * vector[2];
  }
}
