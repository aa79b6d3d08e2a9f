package io.faultline.captures.sim;

import io.faultline.dsp.FaultType;
import org.jspecify.annotations.Nullable;

/**
 * A resistive star: a leg from each faulted phase to a common point, and from there a path to
 * ground if the type has one.
 *
 * @param arc in series with the resistance: from each phase to ground, or else between two phases
 */
public record Fault(FaultType type, double legOhms, double groundOhms, @Nullable Arc arc) {
  /** One with no arc. */
  public Fault(FaultType type, double legOhms, double groundOhms) {
    this(type, legOhms, groundOhms, null);
  }

  public Fault through(Arc newArc) {
    return new Fault(type, legOhms, groundOhms, newArc);
  }

  /** Where the resistance of a fault between two phases and ground lies. */
  public enum Path {
    /** The whole of it in each phase's leg. */
    LEGS(1),
    /** All of it in the common path to ground. */
    GROUND(0),
    /** Half of it in each leg, and half in the path to ground. */
    SPLIT(0.5);

    private final double legShare;

    Path(double legShare) {
      this.legShare = legShare;
    }
  }

  /** With the resistance of two phases to ground in the ground path. */
  public static Fault of(FaultType type, double ohms) {
    return of(type, ohms, Path.GROUND);
  }

  /**
   * A fault with its resistance as engineers quote it.
   *
   * @param ohms to ground for one phase; between two phases for AB and ABC
   * @param path matters only for two phases to ground
   */
  public static Fault of(FaultType type, double ohms, Path path) {
    return switch (type.family()) {
      case SLG -> new Fault(type, 0, ohms);
      case DLG -> new Fault(type, ohms * path.legShare, ohms * (1 - path.legShare));
      case LL, THREE_PHASE -> new Fault(type, ohms / 2, 0);
    };
  }
}
