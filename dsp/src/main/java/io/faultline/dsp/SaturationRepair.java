package io.faultline.dsp;

/**
 * Finds current transformer saturation in a window, and rebuilds what it cut off.
 *
 * <p>A core's flux is the integral of the current that it passes on, and it saturates only while
 * that flux is near its extreme. So a current counts as saturated when it fits a sinusoid with an
 * offset badly, fits it well without those samples, and falls short during them.
 */
public final class SaturationRepair {
  /** The share of each cycle's flux swing, from the saturating side, that is not trusted. */
  private static final double DOUBTED_SWING = 0.25;

  private static final double NEEDED_GAIN_IN_FIT = 2.5;
  private static final double LEAST_SHARE_OF_LARGEST_PHASE = 0.3;
  private static final int UPPER = 1;
  private static final int LOWER = 2;

  private final PhasorWindow window;
  private final OffsetSineFit fit;
  private final double[] flux = new double[PhasorWindow.MAX_SAMPLES];
  private final boolean[] trusted = new boolean[PhasorWindow.MAX_SAMPLES];
  private final byte[] doubtedSide = new byte[PhasorWindow.MAX_SAMPLES];
  private final double[] misfitAmps = new double[3];
  private final double[] rmsAmps = new double[3];

  public SaturationRepair(PhasorWindow window) {
    this.window = window;
    fit = new OffsetSineFit(window);
  }

  /**
   * Repairs the loaded window's currents in place, and says whether any needed it.
   *
   * @param leastMisfit a misfit below this share of the current is left alone
   */
  public boolean repair(double leastMisfit) {
    fit.prepare();
    double largestAmps = 0;
    for (int phase = 0; phase < 3; phase++) {
      misfitAmps[phase] = fit.fit(window.samples[phase], window.present);
      rmsAmps[phase] = fit.rms();
      largestAmps = Math.max(largestAmps, rmsAmps[phase]);
    }
    boolean repaired = false;
    for (int phase = 0; phase < 3; phase++) {
      if (rmsAmps[phase] > LEAST_SHARE_OF_LARGEST_PHASE * largestAmps
          && misfitAmps[phase] > leastMisfit * rmsAmps[phase]) {
        repaired |= repairPhase(phase);
      }
    }
    return repaired;
  }

  /** The worst phase's rms departure from a sinusoid with an offset, after the repair. */
  public double misfitAmps() {
    return Math.max(misfitAmps[0], Math.max(misfitAmps[1], misfitAmps[2]));
  }

  private boolean repairPhase(int phase) {
    double[] amps = window.samples[phase];
    markDoubted(amps);
    int bestSides = 0;
    double best = misfitAmps[phase] / NEEDED_GAIN_IN_FIT;
    for (int sides = UPPER; sides <= (UPPER | LOWER); sides++) {
      double misfit = fitWithout(amps, sides);
      // Doubting both sides leaves few samples, which fit too easily.
      double needed = sides == (UPPER | LOWER) ? best / NEEDED_GAIN_IN_FIT : best;
      if (misfit < needed && fallsShort(amps, sides)) {
        best = misfit;
        bestSides = sides;
      }
    }
    if (bestSides == 0) {
      return false;
    }
    misfitAmps[phase] = fitWithout(amps, bestSides);
    for (int n = 0; n < window.length; n++) {
      amps[n] = trusted[n] ? amps[n] : fit.value(n);
    }
    return true;
  }

  private void markDoubted(double[] amps) {
    int length = window.length;
    flux[0] = 0;
    for (int n = 1; n < length; n++) {
      flux[n] = flux[n - 1] + (amps[n - 1] + amps[n]) / 2;
    }
    int cycle = Math.min(length, (int) (2 * Math.PI / window.radPerSample));
    int stride = Math.max(1, cycle / 8);
    for (int start = 0; start < length; start += stride) {
      int from = Math.max(0, Math.min(start - cycle / 2, length - cycle));
      double top = flux[from];
      double bottom = top;
      for (int n = from; n < from + cycle; n++) {
        top = flux[n] > top ? flux[n] : top;
        bottom = flux[n] < bottom ? flux[n] : bottom;
      }
      double margin = DOUBTED_SWING * (top - bottom);
      for (int n = start; n < Math.min(length, start + stride); n++) {
        doubtedSide[n] =
            (byte) (flux[n] > top - margin ? UPPER : flux[n] < bottom + margin ? LOWER : 0);
      }
    }
  }

  private double fitWithout(double[] amps, int sides) {
    for (int n = 0; n < window.length; n++) {
      trusted[n] = window.present[n] && (doubtedSide[n] & sides) == 0;
    }
    return fit.fit(amps, trusted);
  }

  /** The magnetising current, which is what goes missing, has the sign of the flux. */
  private boolean fallsShort(double[] amps, int sides) {
    double missing = 0;
    double differing = 0;
    for (int n = 0; n < window.length; n++) {
      if (window.present[n] && (doubtedSide[n] & sides) != 0) {
        double difference = fit.value(n) - amps[n];
        missing += doubtedSide[n] == UPPER ? difference : -difference;
        differing += Math.abs(difference);
      }
    }
    return missing > differing / 2;
  }
}
