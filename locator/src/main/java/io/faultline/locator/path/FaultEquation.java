package io.faultline.locator.path;

/**
 * A method's test of a place on one path. A place is a step along the path, which names a section,
 * and a fraction of that section.
 */
public interface FaultEquation {
  /** Turns to a path: the nodes from the bus, which is left out, to an end. */
  void select(int[] path);

  /** Puts the best place on the selected path in {@code root}, and says whether it converged. */
  default boolean solve(int steps, PathRoot root) {
    PathSearch.search(this, steps, root);
    return true;
  }

  /** Makes the equation ready to be asked about a fault at this place, and the places around it. */
  default void holdFaultAt(int step, double fraction) {}

  /** The most by which the residual can leave a straight line inside a section. */
  default double bulgeOhm(int step) {
    return 0;
  }

  /** The reactance left over if the fault were here: 0 at the fault, and positive before it. */
  double residualOhm(int step, double fraction);

  /** The fault resistance if the fault were here. */
  double resistanceOhm(int step, double fraction);

  /** The magnitude of the loop's voltage over its current, at the bus. */
  double apparentOhm();
}
