package io.faultline.locator.uncertainty;

import io.faultline.locator.model.Feeder;

/** What every method's intervals and rankings have in common. */
public final class Margins {
  /** Of a normal distribution, 95 % lie within this many standard deviations. */
  public static final double INTERVAL_SIGMAS = 1.96;

  /** Chi-squared beyond four standard deviations, at which a place does not fit. */
  public static final double POOR_FIT = 16;

  /** A smaller difference in misfit, odds of three to one, ranks nothing. */
  public static final double RANKED = 2.2;

  /**
   * How far a fault's current can lead or lag this end's on a line with a far end. The two sources'
   * impedances lie anywhere from 70 to 88 degrees, and an arc's lag adds to the difference.
   */
  public static final double FAR_END_BOUND_RAD = Math.toRadians(15);

  /** What the model of pi sections and ideal controls leaves out, as a share of the feeder. */
  private static final double NETWORK_FLOOR = 0.001;

  /** Without a model of all that is on a line, its charging current is left out too. */
  private static final double UNMODELLED_FLOOR_OF_DISTANCE = 0.04;

  private Margins() {}

  /** The least that an interval reaches to each side of a place at {@code km}. */
  public static double floorKm(Feeder feeder, double km, boolean modelled) {
    return NETWORK_FLOOR * feeder.lengthKm() + (modelled ? 0 : UNMODELLED_FLOOR_OF_DISTANCE * km);
  }
}
