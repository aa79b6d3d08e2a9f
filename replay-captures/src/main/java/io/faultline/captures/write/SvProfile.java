package io.faultline.captures.write;

/** A sampling rate and the number of samples (ASDUs) in a frame. */
public enum SvProfile {
  /** 9-2LE for protection: 80 samples a cycle. */
  LE_80("9-2le-80", 80, 0, 1),
  /** 9-2LE for metering: 256 samples a cycle. */
  LE_256("9-2le-256", 256, 0, 8),
  F4000S1("f4000s1", 0, 4000, 1),
  F4800S1("f4800s1", 0, 4800, 1),
  /** The rate that IEC 61869-9 prefers for protection. */
  F4800S2("f4800s2", 0, 4800, 2),
  F5760S1("f5760s1", 0, 5760, 1),
  F12800S8("f12800s8", 0, 12_800, 8),
  /** The rate that IEC 61869-9 prefers for metering. */
  F14400S6("f14400s6", 0, 14_400, 6),
  F15360S8("f15360s8", 0, 15_360, 8);

  private final String label;
  private final int perCycle;
  private final int perSecond;
  private final int asdus;

  SvProfile(String label, int perCycle, int perSecond, int asdus) {
    this.label = label;
    this.perCycle = perCycle;
    this.perSecond = perSecond;
    this.asdus = asdus;
  }

  public int rateHz(double nominalHz) {
    return perSecond + (int) Math.round(perCycle * nominalHz);
  }

  public int asdus() {
    return asdus;
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return label;
  }
}
