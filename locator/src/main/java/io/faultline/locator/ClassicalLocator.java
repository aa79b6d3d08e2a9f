package io.faultline.locator;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.locator.classical.ClassicalEquation;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.path.Assumptions;
import io.faultline.locator.path.FeederTree;
import io.faultline.locator.path.PathRoot;
import java.util.List;

/**
 * The classical methods along the path to one node, plain or compensated for the turbines. A
 * reading that falls outside the path is held at its nearer end. Not safe for several threads.
 */
public final class ClassicalLocator {
  private final FeederTree tree;
  private final int[] path;
  private final ClassicalEquation equation;
  private final PathRoot root = new PathRoot();

  /** For the path from the bus to the node named {@code end}. */
  public ClassicalLocator(Feeder feeder, String end) {
    this(new FeederTree(feeder), end);
  }

  private ClassicalLocator(FeederTree tree, String end) {
    this(tree, tree.pathTo(tree.feeder.node(end)));
  }

  ClassicalLocator(FeederTree tree, int[] path) {
    if (path.length == 0) {
      throw new IllegalArgumentException("the end of a path cannot be the bus");
    }
    this.tree = tree;
    this.path = path;
    equation = new ClassicalEquation(tree);
  }

  /** The distance by one of the six methods as it stands, or by {@link Method#COMPENSATED}. */
  public double distanceKm(Method method, FaultType type, Measurement preFault, Measurement fault) {
    if (method == Method.COMPENSATED) {
      return compensatedKm(method, type, preFault, fault);
    }
    prepare(method, type, preFault, fault);
    return solve();
  }

  /** The distance with the pre-fault current shared among the turbines by their ratings. */
  public double compensatedKm(
      Method method, FaultType type, Measurement preFault, Measurement fault) {
    prepare(method, type, preFault, fault);
    equation.compensateWithShares();
    return solve();
  }

  /**
   * The distance with measured turbine currents.
   *
   * @param turbineAmps for each of the feeder's turbines, in order, what it injects into A, B and C
   */
  public double compensatedKm(
      Method method,
      FaultType type,
      Measurement preFault,
      Measurement fault,
      List<Phasor[]> turbineAmps) {
    if (turbineAmps.size() != tree.feeder.turbines().size()) {
      throw new IllegalArgumentException(
          "give one set of currents for each of " + tree.feeder.turbines().size() + " turbines");
    }
    prepare(method, type, preFault, fault);
    equation.compensateWith(turbineAmps);
    return solve();
  }

  private void prepare(Method method, FaultType type, Measurement preFault, Measurement fault) {
    if (method == Method.NETWORK || !method.appliesTo(type)) {
      throw new IllegalArgumentException(method.key() + " is no classical method for " + type);
    }
    equation.prepare(method, type, preFault, fault, Assumptions.NOMINAL);
  }

  private double solve() {
    equation.select(path);
    equation.solve(path.length, root);
    return tree.distanceKm(path[root.step()], root.fraction());
  }
}
