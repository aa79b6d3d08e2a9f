package io.faultline.locator.calibration;

import io.faultline.locator.model.Accuracy;
import io.faultline.locator.uncertainty.DataErrors;
import java.util.List;
import java.util.Locale;

/**
 * One lasting error, as the correction that it needs.
 *
 * @param owner the name of a feeder for a CT, of a set of VTs, or of a conductor
 */
public record Unknown(Quantity quantity, String owner) {
  /** What is corrected: in degrees for an angle, and otherwise in percent. */
  public enum Quantity {
    IA_RATIO,
    IB_RATIO,
    IC_RATIO,
    VA_RATIO,
    VB_RATIO,
    VC_RATIO,
    IA_ANGLE,
    IB_ANGLE,
    IC_ANGLE,
    VA_ANGLE,
    VB_ANGLE,
    VC_ANGLE,
    R1,
    X1,
    R0,
    X0;

    static final List<Quantity> OF_LINES = List.of(R1, X1, R0, X0);
    private static final List<Quantity> ALL = List.of(values());

    /** For a channel from 0 to 5. */
    static Quantity ratio(int channel) {
      return ALL.get(channel);
    }

    static Quantity angle(int channel) {
      return ALL.get(6 + channel);
    }

    public boolean isOfLine() {
      return OF_LINES.contains(this);
    }

    public boolean isOfVt() {
      return name().startsWith("V");
    }

    public boolean isAngle() {
      return name().endsWith("ANGLE");
    }

    /** Its name in a site file, with its unit. */
    public String key() {
      return name().toLowerCase(Locale.ROOT) + (isAngle() ? "_deg" : "_percent");
    }

    /** The standard deviation that the site's bounds give it. */
    public double sigma(Accuracy accuracy) {
      double bound =
          switch (this) {
            case R1, X1 -> accuracy.z1Percent();
            case R0, X0 -> accuracy.z0Percent();
            default -> isAngle() ? accuracy.angleDeg() : accuracy.ratioPercent();
          };
      return bound * DataErrors.SIGMA_OF_BOUND;
    }
  }
}
