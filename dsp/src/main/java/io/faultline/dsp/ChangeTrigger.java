package io.faultline.dsp;

/**
 * Finds the moment at which three channels stop repeating the cycle before. Its level is the
 * pick-up above a floor, and the floor follows noise, harmonics and off-nominal frequency.
 */
public final class ChangeTrigger {
  private static final double FLOOR_MARGIN = 1.5;

  /** What a frequency 5 % off nominal changes in a cycle: the floor until one has been measured. */
  private static final double UNKNOWN_FLOOR = 0.31 * Math.sqrt(3);

  private static final double ONSET_OF_PICKUP = 0.05;
  private static final double STALE_MARGIN = 3;
  private static final double CONFIRM_CYCLES = 1 / 40.0;

  private final SampleHistory history;
  private final int firstChannel;
  private final double pickup;
  private int cycles;
  private int confirm;
  private int above;
  private double peakSq;
  private double lastPeak;
  private double floor;
  private double levelSq = Double.POSITIVE_INFINITY;

  /** Watches three channels from {@code firstChannel} for a change of {@code pickup}, rms. */
  public ChangeTrigger(SampleHistory history, int firstChannel, double pickup) {
    this.history = history;
    this.firstChannel = firstChannel;
    this.pickup = pickup;
  }

  /** Disarms until a whole cycle has been seen. */
  public void restart() {
    cycles = 0;
    above = 0;
    peakSq = 0;
    confirm = Math.max(2, history.samples(CONFIRM_CYCLES));
    levelSq = Double.POSITIVE_INFINITY;
  }

  /** Takes each sample's squared change, and is true once as that rises above the level. */
  public boolean fires(double changeSq) {
    if (changeSq > peakSq) {
      peakSq = changeSq;
    }
    if (changeSq <= levelSq) {
      above = 0;
      return false;
    }
    return ++above == confirm;
  }

  /**
   * Moves the floor at the end of each cycle.
   *
   * @param rms the largest of the three channels
   * @param disturbed whether an event is open, when only a change greater than its own should fire
   */
  public void endCycle(double rms, boolean disturbed) {
    double peak = cycles == 0 ? UNKNOWN_FLOOR * rms : Math.sqrt(peakSq);
    // The lesser of two cycles, so that neither a spike nor a fault's first samples raise it.
    floor = cycles == 0 || disturbed ? peak : Math.min(peak, lastPeak);
    lastPeak = peak;
    peakSq = 0;
    cycles = 1;
    double level = pickup + FLOOR_MARGIN * floor;
    levelSq = level * level;
  }

  /** The last undisturbed sample, traced back from the newest by half a cycle at the most. */
  public long inception() {
    double quiet = ONSET_OF_PICKUP * pickup + FLOOR_MARGIN * floor;
    long newest = history.count() - 1;
    long earliest = Math.max(history.perCycle(), newest - history.samples(0.5));
    // One phase's change passes through zero, so a single quiet sample does not end the search.
    int quietNeeded = history.samples(0.1);
    long disturbed = newest;
    for (long n = newest; n >= earliest && disturbed - n <= quietNeeded; n--) {
      // What stands in for a gap a cycle ago is older still, and has drifted further.
      double onset = history.usable(n - history.perCycle()) ? quiet : STALE_MARGIN * quiet;
      if (changeSq(n) > onset * onset || !history.usable(n)) {
        disturbed = history.usable(n) || n == disturbed - 1 ? n : disturbed;
      }
    }
    return disturbed - 1;
  }

  private double changeSq(long n) {
    double sum = 0;
    for (int channel = firstChannel; channel < firstChannel + 3; channel++) {
      double change = history.value(n, channel) - history.value(n - history.perCycle(), channel);
      sum += change * change;
    }
    return sum;
  }
}
