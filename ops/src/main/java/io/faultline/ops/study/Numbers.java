package io.faultline.ops.study;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Numbers as the report prints them, in any locale. */
public final class Numbers {
  private Numbers() {}

  /** Empty for a value that is missing. */
  static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString()
        : "";
  }

  /** With no exponent and no trailing zero. */
  public static String plain(double value) {
    return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
  }
}
