package io.faultline.locator.event;

import io.faultline.locator.Fix;

/** A first distance as the hot path leaves it. It is reused, so that none is allocated. */
public final class FirstDistance {
  final Onset onset;
  final Fix fix;
  final DataQuality quality = new DataQuality();
  long decidedNs;

  /** An empty one, to copy into from a feeder of up to this many ends. */
  public FirstDistance(int ends) {
    this(new Onset(), new Fix(ends));
  }

  FirstDistance(Onset onset, Fix fix) {
    this.onset = onset;
    this.fix = fix;
  }

  public void copyFrom(FirstDistance other) {
    onset.copyFrom(other.onset);
    fix.copyFrom(other.fix);
    quality.copyFrom(other.quality);
    decidedNs = other.decidedNs;
  }

  /** From the inception to the newest sample that had been read. */
  public long delayNs() {
    return decidedNs - onset.timeNs(onset.inception);
  }
}
