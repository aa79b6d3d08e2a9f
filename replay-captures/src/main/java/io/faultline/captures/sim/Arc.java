package io.faultline.captures.sim;

/**
 * An arc in series with a fault's resistance.
 *
 * @param volts what it holds while its current is large
 * @param lagMs how long its conductance takes to follow the current
 */
public record Arc(Model model, double volts, double lagMs) {
  /** The laws of an arc's conductance g at a current i. None has been held against a real arc. */
  public enum Model {
    /** Hochrainer's and Kizilcay's: g moves towards |i| / U. */
    LAGGING,
    /** Cassie's: the square of g moves towards that of i / U. */
    CASSIE,
    /** No lag, so the voltage is a square wave. */
    SQUARE,
    /** As {@link #LAGGING}, in an arc that lengthens: U gains its first value in 0.1 s. */
    GROWING
  }

  /** A lagging arc with a usual lag. */
  public static Arc of(double volts) {
    return new Arc(Model.LAGGING, volts, 0.2);
  }
}
