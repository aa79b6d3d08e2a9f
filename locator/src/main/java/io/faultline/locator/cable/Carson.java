package io.faultline.locator.cable;

import io.faultline.dsp.Phasor;

/** Impedances of parallel conductors with the earth as their return, for one kilometre. */
final class Carson {
  /** A solid round conductor's geometric mean radius is this share of its diameter. */
  static final double GMR_OF_DIAMETER = 0.39;

  private final double frequencyHz;
  private final double returnDepthM;

  Carson(double frequencyHz, double soilOhmM) {
    this.frequencyHz = frequencyHz;
    returnDepthM = 658.5 * Math.sqrt(soilOhmM / frequencyHz);
  }

  /** The reactance of a flux between two radii, for each unit of the logarithm of their ratio. */
  static double ohmKmPerLog(double frequencyHz) {
    return 2 * Math.PI * frequencyHz * 2e-4;
  }

  /** The mutual impedance at a distance; at a conductor's own mean radius, its self impedance. */
  Phasor ohmKm(double distanceMm) {
    return new Phasor()
        .set(Math.PI / 4, Math.log(returnDepthM * 1e3 / distanceMm))
        .mul(ohmKmPerLog(frequencyHz));
  }
}
