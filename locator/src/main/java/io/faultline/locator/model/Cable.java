package io.faultline.locator.model;

import org.jspecify.annotations.Nullable;

/**
 * Three cores, each inside its own screen or concentric neutral.
 *
 * @param coreOhmKm to alternating current, at the working temperature
 * @param screenDiameterMm the mean of its inner and outer diameters
 * @param spacingMm between the centres of neighbouring cores
 * @param crossBonded whether the screens change phase along the route. That is not modelled, and
 *     only widens the interval
 */
public record Cable(
    double coreOhmKm,
    double coreDiameterMm,
    double screenOhmKm,
    double screenDiameterMm,
    double cNfKm,
    Laying laying,
    double spacingMm,
    @Nullable EarthWire earthWire,
    boolean crossBonded)
    implements Construction {

  /** Screens that are bonded at both ends, and no earth wire. */
  public Cable(
      double coreOhmKm,
      double coreDiameterMm,
      double screenOhmKm,
      double screenDiameterMm,
      double cNfKm,
      Laying laying,
      double spacingMm) {
    this(
        coreOhmKm,
        coreDiameterMm,
        screenOhmKm,
        screenDiameterMm,
        cNfKm,
        laying,
        spacingMm,
        null,
        false);
  }

  /** Where the three cores lie. */
  public enum Laying {
    TREFOIL,
    /** Side by side, in the order A, B, C. */
    FLAT,
    /** In one sheath. It is modelled as a trefoil, with a wider interval. */
    THREE_CORE,
    /** Nobody has said. It is modelled as a trefoil, and the interval allows for flat laying. */
    UNKNOWN
  }

  /**
   * A bare conductor in the trench, joined to the screens wherever they are bonded.
   *
   * @param distanceMm from the middle of the three cores, straight above it
   */
  public record EarthWire(double ohmKm, double diameterMm, double distanceMm) {}
}
