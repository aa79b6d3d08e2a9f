package io.faultline.locator.waveform;

import io.faultline.dsp.Symmetrical;

/**
 * A combination of the phases that travels along a balanced line by itself. These are Clarke's
 * components, which are to samples what the sequences are to phasors.
 */
enum Mode {
  /** The mean of the phases. */
  ZERO(Symmetrical.ZERO, 1 / 3.0, 1 / 3.0, 1 / 3.0),
  /** The reference phase less that mean. */
  ALPHA(Symmetrical.POSITIVE, 2 / 3.0, -1 / 3.0, -1 / 3.0),
  /** The difference between the other two phases. */
  BETA(Symmetrical.POSITIVE, 0, 1, -1);

  private final int sequence;
  private final double reference;
  private final double next;
  private final double last;

  Mode(int sequence, double reference, double next, double last) {
    this.sequence = sequence;
    this.reference = reference;
    this.next = next;
    this.last = last;
  }

  /** Whose line data it sees. */
  int sequence() {
    return sequence;
  }

  /** For phases A, B and C. */
  double[] weights(int referencePhase) {
    double[] weights = new double[3];
    weights[referencePhase] = reference;
    weights[(referencePhase + 1) % 3] = next;
    weights[(referencePhase + 2) % 3] = last;
    return weights;
  }
}
