package io.faultline.captures.sim;

import java.util.List;

/**
 * One limb of a transformer that is switched on. It draws nothing until its flux passes the knee,
 * and is an air-cored coil beyond it. All is in per unit of the winding.
 */
final class SaturatingLimb implements CircuitPart {
  private static final double KNEE_PU = 1.2;

  /** Of the outer winding, with no help from the core. */
  private static final double AIR_CORE_X_PU = 0.2;

  private static final double WINDING_R_PU = 0.005;

  private final Winding winding;
  private final double baseVolts;
  private final double baseAmps;

  /** The flux that one unit of voltage adds in a step. */
  private final double fluxPerVolt;

  private boolean live;
  private double flux;
  private double fluxBefore;

  /** The sign of the flux while the limb is saturated, and otherwise 0. */
  private double saturation;

  /** The base values are peaks. */
  SaturatingLimb(
      Winding winding,
      double baseVolts,
      double baseAmps,
      double radiansPerStep,
      double residualPu) {
    this.winding = winding;
    this.baseVolts = baseVolts;
    this.baseAmps = baseAmps;
    fluxPerVolt = radiansPerStep / 1.5;
    flux = residualPu;
    fluxBefore = residualPu;
  }

  void switchOn() {
    live = true;
  }

  @Override
  public List<int[]> joins() {
    return winding.joins();
  }

  /** The current for each unit of flux beyond the knee, before the resistance takes its share. */
  private double slope() {
    return Math.abs(saturation) / (AIR_CORE_X_PU + WINDING_R_PU * fluxPerVolt);
  }

  private double keptFlux() {
    return Step.past(flux, fluxBefore) / 1.5;
  }

  @Override
  public void stamp(StepEquations equations) {
    winding.stamp(equations, slope() * fluxPerVolt * baseAmps / baseVolts);
  }

  @Override
  public void inject(double[] amps) {
    winding.draw(amps, slope() * (keptFlux() - saturation * KNEE_PU) * baseAmps);
  }

  @Override
  public boolean advance(double[] volts) {
    if (!live) {
      return false;
    }
    double driven = keptFlux() + fluxPerVolt * winding.across(volts) / baseVolts;
    double ampsPu = slope() * (driven - saturation * KNEE_PU);
    fluxBefore = flux;
    flux = driven - fluxPerVolt * WINDING_R_PU * ampsPu;
    double next = 2 * flux - fluxBefore;
    double was = saturation;
    saturation = Math.abs(next) > KNEE_PU ? Math.signum(next) : 0;
    return saturation != was;
  }
}
