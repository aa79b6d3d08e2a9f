package io.faultline.locator.path;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Phasor;
import io.faultline.dsp.Symmetrical;

/** The ways to combine three phases into one fault loop, named as for a reference phase A. */
public enum Loop {
  /** A. */
  GROUND(1),
  /** B - C. */
  PHASE(0),
  /** B + C. */
  SUM(2),
  /** The positive sequence. */
  BALANCED(0);

  /** How many times I0 flows in the loop. */
  public final int zeroSequenceCount;

  Loop(int zeroSequenceCount) {
    this.zeroSequenceCount = zeroSequenceCount;
  }

  /** The loop of a fault; for two phases to ground, the one that needs no Z0. */
  public static Loop of(FaultType type) {
    return switch (type.family()) {
      case SLG -> GROUND;
      case DLG, LL -> PHASE;
      case THREE_PHASE -> BALANCED;
    };
  }

  /** The loop's quantity from sequences seen from the reference phase. */
  public Phasor of(Phasor[] sequences, Phasor out) {
    return of(sequences[0], sequences[1], sequences[2], out);
  }

  public Phasor of(Phasor zero, Phasor positive, Phasor negative, Phasor out) {
    return switch (this) {
      case GROUND -> out.set(zero).add(positive).add(negative);
      case PHASE -> out.set(positive).sub(negative).mul(0, -2 * Symmetrical.SIN_120);
      case SUM -> out.set(zero).mul(2).sub(positive).sub(negative);
      case BALANCED -> out.set(positive);
    };
  }
}
