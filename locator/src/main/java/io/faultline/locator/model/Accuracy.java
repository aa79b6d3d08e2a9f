package io.faultline.locator.model;

import org.jspecify.annotations.Nullable;

/**
 * Bounds on the errors of each measured channel and of the line data.
 *
 * @param z1Stated whether {@code z1Percent} is the user's word. If not, an interval also allows for
 *     the geometry that sequence values leave out
 * @param z0Stated the same for {@code z0Percent}, and for the screens of a cable
 * @param calibration null until faults have been confirmed
 */
public record Accuracy(
    double ratioPercent,
    double angleDeg,
    double z1Percent,
    double z0Percent,
    double cPercent,
    boolean z1Stated,
    boolean z0Stated,
    @Nullable Calibration calibration) {
  /** For a site that states nothing. */
  public static final Accuracy DEFAULT = new Accuracy(0.5, 0.5, 2, 10, 10, false, false, null);

  /** Bounds that are all taken at their word. */
  public Accuracy(
      double ratioPercent, double angleDeg, double z1Percent, double z0Percent, double cPercent) {
    this(ratioPercent, angleDeg, z1Percent, z0Percent, cPercent, true, true, null);
  }

  public Accuracy with(Calibration learned) {
    return new Accuracy(
        ratioPercent, angleDeg, z1Percent, z0Percent, cPercent, z1Stated, z0Stated, learned);
  }

  /** Ratio and angle together, as a share of a channel's value. */
  public double channelError() {
    return Math.hypot(ratioPercent / 100, Math.toRadians(angleDeg));
  }
}
