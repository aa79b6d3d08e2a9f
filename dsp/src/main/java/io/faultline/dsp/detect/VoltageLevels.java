package io.faultline.dsp.detect;

/** The voltage levels that more than one decision rests on. */
public final class VoltageLevels {
  /** The usual dead-line setting: above what an open conductor picks up from its neighbours. */
  public static final double DEAD_PU = 0.3;

  /** V2 over V1 that means a blown fuse, even a backfed one. A healthy grid stays under 0.03. */
  public static final double UNBALANCED = 0.08;

  /** The bottom of the normal operating range. */
  public static final double LEAST_NORMAL_PU = 0.9;

  private VoltageLevels() {}
}
