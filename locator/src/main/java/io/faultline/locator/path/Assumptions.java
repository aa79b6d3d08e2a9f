package io.faultline.locator.path;

import java.util.List;

/**
 * What a method has to assume because one end cannot measure it. The interval tries other values.
 *
 * @param farEndRad how far the fault current leads the current that stands in for it
 * @param negativeShare one healthy phase gives only the sum of the errors in the turbines' two
 *     sequences. This much more of it than is likeliest is laid on the negative one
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
    boolean separateScreens,
    DipBehaviour behaviour) {
  public static final Assumptions NOMINAL = behaving(DipBehaviour.USUAL);

  public static Assumptions behaving(DipBehaviour behaviour) {
    return new Assumptions(0, 0, 0, List.of(), false, behaviour);
  }

  public static Assumptions withFarEndRad(double rad) {
    return new Assumptions(rad, 0, 0, List.of(), false, DipBehaviour.USUAL);
  }

  public static Assumptions withNegativeShare(double share) {
    return new Assumptions(0, share, 0, List.of(), false, DipBehaviour.USUAL);
  }

  public static Assumptions withPllErrorRad(double rad) {
    return new Assumptions(0, 0, rad, List.of(), false, DipBehaviour.USUAL);
  }

  public static Assumptions withExtraPowerPu(List<Double> pu) {
    return new Assumptions(0, 0, 0, pu, false, DipBehaviour.USUAL);
  }

  public static Assumptions withSeparateScreens() {
    return new Assumptions(0, 0, 0, List.of(), true, DipBehaviour.USUAL);
  }

  /** For a turbine, by its place in the feeder's list. */
  public double extraPowerPu(int turbine) {
    return extraPowerPu.isEmpty() ? 0 : extraPowerPu.get(turbine);
  }
}
