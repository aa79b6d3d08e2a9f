package io.faultline.locator.network;

import io.faultline.dsp.Measurement;
import io.faultline.locator.model.Accuracy;

/**
 * Two phases to ground give two loops, B - C and B + C. This weighs each by its slope over the
 * variance that the site's errors put into it, which is the least-squares way to join them.
 */
final class LoopWeights {
  /** How well the fleet's current is known where no healthy phase measures it. */
  private static final double FLEET_ERROR = 0.05;

  /** Keeps the weights finite for a site that claims perfect instruments. */
  private static final double LEAST_WEIGHTED_ERROR = 1e-4;

  private final double channelError;
  private final double z1Error;
  private final double z0Error;
  private double channelVolts;
  private double channelAmps;
  private double phaseVarianceOhm2 = 1;
  private double sumVarianceOhm2 = 1;
  private double phaseSlopeOhm = 1;
  private double sumSlopeOhm = 1;

  LoopWeights(Accuracy accuracy) {
    channelError = Math.max(LEAST_WEIGHTED_ERROR, accuracy.channelError());
    z1Error = accuracy.z1Percent() / 100;
    z0Error = accuracy.z0Percent() / 100;
  }

  void measure(Measurement fault, int healthyPhase) {
    int b = (healthyPhase + 1) % 3;
    int c = (healthyPhase + 2) % 3;
    channelVolts = channelError * Math.sqrt((fault.volts[b].norm() + fault.volts[c].norm()) / 2);
    channelAmps = channelError * Math.sqrt((fault.amps[b].norm() + fault.amps[c].norm()) / 2);
  }

  /**
   * Sets the B - C loop.
   *
   * @param faultOhm the magnitude of its voltage over its current, at the fault
   * @param lineOhm the same for the drop from the bus to the fault
   * @param slopeOhm how much its residual falls over the whole path
   */
  void setPhaseLoop(
      double amps, double faultOhm, double lineOhm, double slopeOhm, double fleetAmps) {
    double unknownAmps = FLEET_ERROR * Math.sqrt(3) * fleetAmps;
    phaseVarianceOhm2 =
        channelVariance(amps, faultOhm + lineOhm)
            + square(z1Error * lineOhm)
            + square(faultOhm * unknownAmps / amps);
    phaseSlopeOhm = slopeOhm;
  }

  /** Sets the B + C loop, whose current the turbines cannot change. */
  void setSumLoop(double amps, double faultOhm, double lineOhm, double slopeOhm) {
    sumVarianceOhm2 = channelVariance(amps, faultOhm + lineOhm) + square(z0Error * lineOhm);
    sumSlopeOhm = slopeOhm;
  }

  private double channelVariance(double amps, double apparentOhm) {
    return (square(channelVolts) + square(channelAmps * apparentOhm)) / square(amps);
  }

  /** The B + C loop's share of the joint residual. */
  double sumShare() {
    double phase = Math.abs(phaseSlopeOhm) / phaseVarianceOhm2;
    double sum = Math.abs(sumSlopeOhm) / sumVarianceOhm2;
    return sum / (phase + sum);
  }

  /** Chi-squared of two residuals; a uniform error's variance is a third of its bound's square. */
  double misfit(double phaseOhm, double sumOhm) {
    return 3 * (square(phaseOhm) / phaseVarianceOhm2 + square(sumOhm) / sumVarianceOhm2);
  }

  private static double square(double value) {
    return value * value;
  }
}
