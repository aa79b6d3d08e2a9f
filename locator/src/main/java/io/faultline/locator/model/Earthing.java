package io.faultline.locator.model;

import java.util.Set;

/**
 * How the screens of cables that are given by their construction meet the earth.
 *
 * @param nodeOhm from the bonded screens to remote earth, at each node and each bonded splice
 * @param unbondedNodes where each screen runs straight through, joined to nothing
 */
public record Earthing(double nodeOhm, double soilOhmM, Set<String> unbondedNodes) {

  /** A turbine's foundation in ordinary soil. */
  public static final Earthing DEFAULT = new Earthing(5, 100, Set.of());

  public Earthing {
    unbondedNodes = Set.copyOf(unbondedNodes);
  }
}
