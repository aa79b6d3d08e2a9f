package io.faultline.locator;

/**
 * The network method with the feeder's currents worked out afresh for every trial place. It is
 * slow, and needed only for a weak fault, where moving the place changes those currents as much as
 * it changes the line's drop.
 */
final class SettledEquation implements FaultEquation {
  private static final int MOST_ROUNDS = 12;

  private final NetworkEquation network;

  /** Whether the currents settled at the last place that was tried. */
  private boolean settled;

  SettledEquation(NetworkEquation network) {
    this.network = network;
  }

  @Override
  public void select(int[] path) {
    network.select(path);
  }

  @Override
  public boolean solve(PathSearch search, int steps) {
    search.search(this, steps);
    residualOhm(search.step, search.fraction);
    return settled;
  }

  @Override
  public double residualOhm(int step, double fraction) {
    double residualOhm = Double.NaN;
    settled = false;
    for (int round = 0; round < MOST_ROUNDS && !settled; round++) {
      network.settle(step, fraction);
      double before = residualOhm;
      residualOhm = network.residualOhm(step, fraction);
      settled = Math.abs(residualOhm - before) < 10 * network.toleranceOhm();
    }
    return residualOhm;
  }

  @Override
  public double resistanceOhm(int step, double fraction) {
    residualOhm(step, fraction);
    return network.resistanceOhm(step, fraction);
  }

  @Override
  public double apparentOhm() {
    return network.apparentOhm();
  }
}
