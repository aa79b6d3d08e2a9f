package io.faultline.ops.site;

import java.math.BigDecimal;
import java.math.MathContext;

/** The values that a number may take, both ends included. */
record Range(double least, double most) {
  boolean holds(double value) {
    return value >= least && value <= most;
  }

  /** In words, for a key whose unit is {@code factor} times the range's own. */
  String describe(double factor) {
    return "from " + plain(least / factor) + " to " + plain(most / factor);
  }

  private static String plain(double value) {
    return new BigDecimal(value).round(new MathContext(4)).stripTrailingZeros().toPlainString();
  }
}
