package io.faultline.locator.model;

import java.util.Set;

/**
 * How the screens of cables that are given by their construction meet the earth.
 *
 * @param nodeOhm from the bonded screens to remote earth, at each node and each bonded splice
 * @param busOhm the same at the substation, with all else that is bonded to its earth mat
 * @param unbondedNodes where each screen runs straight through, joined to nothing
 */
public record Earthing(double nodeOhm, double busOhm, double soilOhmM, Set<String> unbondedNodes) {
  /** A turbine's foundation in ordinary soil. */
  public static final Earthing DEFAULT = new Earthing(5, 100, Set.of());

  public Earthing {
    unbondedNodes = Set.copyOf(unbondedNodes);
  }

  /** With the substation at remote earth. */
  public Earthing(double nodeOhm, double soilOhmM, Set<String> unbondedNodes) {
    this(nodeOhm, 0, soilOhmM, unbondedNodes);
  }
}
