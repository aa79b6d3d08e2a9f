package io.faultline.ingest.sv;

/** The bits of a channel's quality word. */
public final class Quality {
  /** 0 is good, 1 and 2 are invalid, and 3 is questionable. */
  public static final int VALIDITY = 0x3;

  public static final int OVERFLOW = 0x4;
  public static final int OUT_OF_RANGE = 0x8;
  public static final int FAILURE = 0x40;
  public static final int SUBSTITUTED = 0x400;
  public static final int TEST = 0x800;
  public static final int BLOCKED = 0x1000;

  /** Computed from other channels, which is normal for a neutral. */
  public static final int DERIVED = 0x2000;

  /** The bits with which a value is never trusted. */
  public static final int UNUSABLE =
      VALIDITY | OVERFLOW | OUT_OF_RANGE | FAILURE | SUBSTITUTED | BLOCKED;

  private Quality() {}

  /** Such as "good", or "invalid, overflow". */
  public static String describe(int quality) {
    int validity = quality & VALIDITY;
    return (validity == 0 ? "good" : validity == VALIDITY ? "questionable" : "invalid")
        + detail(quality, OVERFLOW, "overflow")
        + detail(quality, OUT_OF_RANGE, "out of range")
        + detail(quality, FAILURE, "failure")
        + detail(quality, SUBSTITUTED, "substituted")
        + detail(quality, TEST, "test")
        + detail(quality, BLOCKED, "blocked")
        + detail(quality, DERIVED, "derived");
  }

  private static String detail(int quality, int bit, String name) {
    return (quality & bit) == 0 ? "" : ", " + name;
  }
}
