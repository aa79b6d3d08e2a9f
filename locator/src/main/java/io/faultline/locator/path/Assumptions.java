package io.faultline.locator.path;

import java.util.List;

/**
 * What a method has to assume because one end cannot measure it. The interval tries other values.
 *
 * @param farEndRad how far the fault current leads the current that stands in for it
 * @param negativeShare one healthy phase gives only the sum of the errors in the turbines' two
 *     sequences. This share of it is laid on the negative one, and the rest on the positive one,
 *     whose angle hangs on the PLLs
 * @param pllErrorRad turns the turbines' positive-sequence currents, as an unsettled PLL would
 * @param extraPowerPu how much more than the common output each turbine makes; empty for none
 * @param separateScreens whether, in a cable fault of several phases, each core meets only its own
 *     screen
 */
public record Assumptions(
    double farEndRad,
    double negativeShare,
    double pllErrorRad,
    List<Double> extraPowerPu,
    boolean separateScreens) {

  public static final Assumptions NOMINAL = new Assumptions(0, 0, 0, List.of(), false);

  public Assumptions withFarEndRad(double rad) {
    return new Assumptions(rad, negativeShare, pllErrorRad, extraPowerPu, separateScreens);
  }

  public Assumptions withNegativeShare(double share) {
    return new Assumptions(farEndRad, share, pllErrorRad, extraPowerPu, separateScreens);
  }

  public Assumptions withPllErrorRad(double rad) {
    return new Assumptions(farEndRad, negativeShare, rad, extraPowerPu, separateScreens);
  }

  public Assumptions withExtraPowerPu(List<Double> pu) {
    return new Assumptions(farEndRad, negativeShare, pllErrorRad, pu, separateScreens);
  }

  public Assumptions withSeparateScreens() {
    return new Assumptions(farEndRad, negativeShare, pllErrorRad, extraPowerPu, true);
  }

  /** For a turbine, by its place in the feeder's list. */
  public double extraPowerPu(int turbine) {
    return extraPowerPu.isEmpty() ? 0 : extraPowerPu.get(turbine);
  }
}
