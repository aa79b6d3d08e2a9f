package io.faultline.locator.model;

/**
 * A model of turbine; per-unit values are on its own rating.
 *
 * @param k1 reactive current for each unit of positive-sequence voltage below the threshold
 * @param k2 a full converter's negative-sequence current for each unit of that sequence's voltage
 * @param machineXPu a doubly fed machine's locked-rotor reactance
 */
public record TurbineType(
    double ratedMw,
    double currentLimitPu,
    double rideThroughBelowPu,
    double k1,
    double k2,
    double transformerXPu,
    Kind kind,
    double machineXPu) {

  /** Typical of machines of 1.5 to 5 MW. */
  private static final double USUAL_MACHINE_X_PU = 0.25;

  /** A full converter. */
  public TurbineType(
      double ratedMw,
      double currentLimitPu,
      double rideThroughBelowPu,
      double k1,
      double k2,
      double transformerXPu) {
    this(
        ratedMw,
        currentLimitPu,
        rideThroughBelowPu,
        k1,
        k2,
        transformerXPu,
        Kind.FULL_CONVERTER,
        USUAL_MACHINE_X_PU);
  }

  /** How the generator meets the grid. More kinds may be added. */
  public enum Kind {
    FULL_CONVERTER,
    DOUBLY_FED
  }

  /** A full converter with the default controls. */
  public static TurbineType rated(double ratedMw) {
    return new TurbineType(ratedMw, 1.1, 0.85, 2, 0, 0.08);
  }
}
