package io.faultline.locator;

/**
 * Finds the first root of an equation along a path. Roots are bracketed between nodes, because a
 * weak fault's residual can be nearly flat. With no root, it stops where the residual is least.
 */
final class PathSearch {
  private static final int REFINEMENTS = 6;
  private static final double CLOSE_ENOUGH = 1e-7;

  int step;
  double fraction;

  /** Zero at a root. */
  double residualOhm;

  /** How much the residual changes over the whole path. */
  double spanOhm;

  void search(FaultEquation equation, int steps) {
    double before = equation.residualOhm(0, 0);
    spanOhm = Math.abs(before - equation.residualOhm(steps - 1, 1));
    stopAt(0, 0, before);
    for (int k = 0; k < steps; k++) {
      double after = equation.residualOhm(k, 1);
      if (before * after <= 0 && before != after) {
        refine(equation, k, before, after);
        return;
      }
      if (Math.abs(after) < Math.abs(residualOhm)) {
        stopAt(k, 1, after);
      }
      before = after;
    }
  }

  /** False position: one step is exact where the residual is linear. */
  private void refine(FaultEquation equation, int k, double atStart, double atEnd) {
    double low = 0;
    double high = 1;
    double atLow = atStart;
    double atHigh = atEnd;
    double x = 0;
    for (int round = 0; round < REFINEMENTS; round++) {
      x = low + (high - low) * atLow / (atLow - atHigh);
      double atX = equation.residualOhm(k, x);
      if (Math.abs(atX) <= CLOSE_ENOUGH * Math.abs(atStart - atEnd)) {
        break;
      }
      if (atX * atLow > 0) {
        low = x;
        atLow = atX;
      } else {
        high = x;
        atHigh = atX;
      }
    }
    stopAt(k, x, 0);
  }

  private void stopAt(int step, double fraction, double residualOhm) {
    this.step = step;
    this.fraction = fraction;
    this.residualOhm = residualOhm;
  }
}
