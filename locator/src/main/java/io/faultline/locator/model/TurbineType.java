package io.faultline.locator.model;

/**
 * A full-converter turbine; per-unit values are on its own rating.
 *
 * @param k1 reactive current for each unit of positive-sequence voltage below the threshold
 * @param k2 negative-sequence current for each unit of negative-sequence voltage
 */
public record TurbineType(
    double ratedMw,
    double currentLimitPu,
    double rideThroughBelowPu,
    double k1,
    double k2,
    double transformerXPu) {

  /** A turbine with the default controls. */
  public static TurbineType rated(double ratedMw) {
    return new TurbineType(ratedMw, 1.1, 0.85, 2, 0, 0.08);
  }
}
