package io.faultline.locator.model;

/** Bounds on the errors of each measured channel and of the line data. */
public record Accuracy(
    double ratioPercent, double angleDeg, double z1Percent, double z0Percent, double cPercent) {

  public static final Accuracy DEFAULT = new Accuracy(0.5, 0.5, 2, 10, 10);

  /** Ratio and angle together, as a share of a channel's value. */
  public double channelError() {
    return Math.hypot(ratioPercent / 100, Math.toRadians(angleDeg));
  }
}
