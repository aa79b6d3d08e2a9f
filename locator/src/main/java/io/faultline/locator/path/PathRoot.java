package io.faultline.locator.path;

/** Where a search along a path ended. It is reused, so that none is allocated. */
public final class PathRoot {
  private int step;
  private double fraction;
  private double residualOhm;
  private double spanOhm;

  void begin(double spanOhm) {
    this.spanOhm = spanOhm;
  }

  void moveTo(int step, double fraction, double residualOhm) {
    this.step = step;
    this.fraction = fraction;
    this.residualOhm = residualOhm;
  }

  public int step() {
    return step;
  }

  public double fraction() {
    return fraction;
  }

  /** Whether the equation holds here. If not, this is only the nearest that it comes. */
  public boolean exact() {
    return residualOhm == 0;
  }

  /** Zero where it is exact. */
  public double residualOhm() {
    return residualOhm;
  }

  /** How much the residual changes over the whole path. */
  public double spanOhm() {
    return spanOhm;
  }
}
