package io.faultline.locator.model;

import java.util.List;
import java.util.Map;

/**
 * What confirmed faults have taught about one feeder. Its conductors are corrected already.
 *
 * @param corrections what to multiply Ia, Ib, Ic, Va, Vb and Vc by, in ABC rotation
 * @param spreads the errors that are left, each one standard deviation and independent of the
 *     others. They take the place of the bounds on the channels, on Z1 and on Z0
 */
public record Calibration(List<Gain> corrections, List<Spread> spreads) {
  public Calibration {
    corrections = List.copyOf(corrections);
    spreads = List.copyOf(spreads);
  }

  /** A channel's factor. */
  public record Gain(double ratio, double angleDeg) {}

  /** The factors of a conductor's sequence values. */
  public record Scale(double r1, double x1, double r0, double x0) {}

  /** Errors that go together, since a confirmed place makes only their combinations known. */
  public record Spread(List<Gain> gains, Map<Conductor, Scale> lines) {}
}
