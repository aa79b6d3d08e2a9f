package io.faultline.captures.sim;

/** One instrument: its ratio and angle error, and the merging unit's anti-alias filter. */
final class Channel {
  /** The corner of the second-order Butterworth filter, as a share of the sampling rate. */
  private static final double CORNER = 1.0 / 3;

  private final double gain;
  private final double leadSteps;
  private final double b0;
  private final double a1;
  private final double a2;
  private double state1;
  private double state2;
  private double output;
  private double outputBefore;

  Channel(double ratioPercent, double angleDeg, int stepsPerSample, double stepsPerCycle) {
    gain = 1 + ratioPercent / 100;
    leadSteps = angleDeg / 360 * stepsPerCycle;
    double k = StrictMath.tan(Math.PI * CORNER / stepsPerSample);
    double norm = 1 / (1 + Math.sqrt(2) * k + k * k);
    b0 = k * k * norm;
    a1 = 2 * (k * k - 1) * norm;
    a2 = (1 - Math.sqrt(2) * k + k * k) * norm;
  }

  void feed(double primary) {
    double weighted = b0 * primary;
    outputBefore = output;
    output = weighted + state1;
    state1 = 2 * weighted - a1 * output + state2;
    state2 = weighted - a2 * output;
  }

  double read() {
    return gain * (output + leadSteps * (output - outputBefore));
  }
}
