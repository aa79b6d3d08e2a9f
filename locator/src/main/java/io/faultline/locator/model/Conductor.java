package io.faultline.locator.model;

import org.jspecify.annotations.Nullable;

/**
 * One kilometre of line or cable, at the nominal frequency.
 *
 * @param construction null when only the sequence values are known
 */
public record Conductor(
    double r1OhmKm,
    double x1OhmKm,
    double r0OhmKm,
    double x0OhmKm,
    double c1NfKm,
    double c0NfKm,
    @Nullable Construction construction) {

  /** Overhead lines have 8 to 14 nF/km, and cables over 100. */
  private static final double LEAST_CABLE_NF_KM = 40;

  /** Overhead lines have 0.25 to 0.5 ohm/km, and cables 0.08 to 0.22. */
  private static final double LEAST_OVERHEAD_X1_OHM_KM = 0.23;

  /**
   * A compact bundled line can have a cable's X1, but its current still returns deep in the earth.
   */
  private static final double LEAST_OVERHEAD_X0_OHM_KM = 0.7;

  /** A conductor that is known by its sequence values alone. */
  public Conductor(
      double r1OhmKm,
      double x1OhmKm,
      double r0OhmKm,
      double x0OhmKm,
      double c1NfKm,
      double c0NfKm) {
    this(r1OhmKm, x1OhmKm, r0OhmKm, x0OhmKm, c1NfKm, c0NfKm, null);
  }

  /** Told by the construction, or else by the capacitance, or else by the reactances. */
  public boolean isCable() {
    if (construction != null) {
      return construction instanceof Cable;
    }
    return c1NfKm > 0
        ? c1NfKm >= LEAST_CABLE_NF_KM
        : x1OhmKm < LEAST_OVERHEAD_X1_OHM_KM && x0OhmKm < LEAST_OVERHEAD_X0_OHM_KM;
  }
}
