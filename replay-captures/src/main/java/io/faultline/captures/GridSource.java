package io.faultline.captures;

/**
 * The grid behind the bus. Only the simulator uses it: the locator needs no source data.
 *
 * @param shortCircuitMva of a three-phase fault on the bus
 * @param xOverR of the positive-sequence impedance
 * @param r0OverX1 the zero-sequence resistance, in units of the positive-sequence reactance
 * @param x0OverX1 the zero-sequence reactance, in the same units
 */
public record GridSource(double shortCircuitMva, double xOverR, double r0OverX1, double x0OverX1) {
  public static final GridSource DEFAULT = new GridSource(500, 15, 0.1, 1);
}
