package io.faultline.locator;

/**
 * A method's test of a place on one path. A place is a step along the path, which names a section,
 * and a fraction of that section.
 */
interface FaultEquation {
  /** Turns to a path: the nodes from the bus, which is left out, to an end. */
  void select(int[] path);

  /**
   * Leaves the best place on the selected path in {@code search}, and says whether it converged.
   */
  default boolean solve(PathSearch search, int steps) {
    search.search(this, steps);
    return true;
  }

  /** The reactance left over if the fault were here: 0 at the fault, and positive before it. */
  double residualOhm(int step, double fraction);

  /** The fault resistance if the fault were here. */
  double resistanceOhm(int step, double fraction);

  /** The magnitude of the loop's voltage over its current, at the bus. */
  double apparentOhm();
}
