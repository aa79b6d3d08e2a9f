package io.faultline.captures.sim;

/** A current transformer with a resistive burden, whose core takes current as its flux rises. */
final class CtCore {
  private static final int KNEE_EXPONENT = 21;

  /** The magnetising current at the saturation flux, as a share of the saturating current. */
  private static final double ERROR_AT_SATURATION = 0.1;

  private final double peakAmps;
  private final double radiansPerStep;

  /** In units of the saturation flux. */
  private double flux;

  CtCore(double saturationAmps, double radiansPerStep) {
    peakAmps = Math.sqrt(2) * saturationAmps;
    this.radiansPerStep = radiansPerStep;
  }

  /** What reaches the burden, in primary amperes. The step is implicit: the knee is stiff. */
  double pass(double primaryAmps) {
    double power = ERROR_AT_SATURATION * StrictMath.pow(flux, KNEE_EXPONENT - 1);
    double burden =
        (primaryAmps / peakAmps - power * flux) / (1 + radiansPerStep * KNEE_EXPONENT * power);
    flux += radiansPerStep * burden;
    return burden * peakAmps;
  }
}
