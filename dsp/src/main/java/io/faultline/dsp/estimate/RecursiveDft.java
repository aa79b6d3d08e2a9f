package io.faultline.dsp.estimate;

import static io.faultline.dsp.estimate.SampleHistory.VA;

import io.faultline.dsp.Phasor;

/**
 * The one-cycle DFT of six channels, at two multiplications a channel and sample.
 *
 * <p>The twiddle factors stand still, so rounding never multiplies up. What rounding adds is wiped
 * out too: every {@value #REFRESH_CYCLES} cycles the sums are made afresh.
 */
public final class RecursiveDft {
  /** About a second: rare enough to cost nothing, and soon enough to clear a wild value. */
  private static final int REFRESH_CYCLES = 64;

  /** Three phases' sums, as fields, which need no bounds checks. */
  private static final class Sums {
    private double aRe, aIm, bRe, bIm, cRe, cIm;

    /** Returns the squared change. */
    double slide(float[] x, int now, int before, double cos, double sin) {
      double a = (double) x[now] - x[before];
      double b = (double) x[now + 1] - x[before + 1];
      double c = (double) x[now + 2] - x[before + 2];
      add(a, b, c, cos, sin);
      return a * a + b * b + c * c;
    }

    void add(double a, double b, double c, double cos, double sin) {
      aRe += a * cos;
      aIm -= a * sin;
      bRe += b * cos;
      bIm -= b * sin;
      cRe += c * cos;
      cIm -= c * sin;
    }

    void clear() {
      aRe = aIm = bRe = bIm = cRe = cIm = 0;
    }

    Phasor read(int phase, Phasor out) {
      return phase == 0 ? out.set(aRe, aIm) : phase == 1 ? out.set(bRe, bIm) : out.set(cRe, cIm);
    }
  }

  private final SampleHistory history;
  private final double[] cos = new double[SampleHistory.MAX_PER_CYCLE];
  private final double[] sin = new double[SampleHistory.MAX_PER_CYCLE];
  private final Sums amps = new Sums();
  private final Sums volts = new Sums();
  private int perCycle;
  private int position;
  private int cyclesSinceRefresh;
  private double currentChangeSq;
  private double voltageChangeSq;

  public RecursiveDft(SampleHistory history) {
    this.history = history;
  }

  /** To be called after the history has restarted. */
  public void restart() {
    if (perCycle != history.perCycle()) {
      perCycle = history.perCycle();
      for (int k = 0; k < perCycle; k++) {
        cos[k] = Math.cos(2 * Math.PI * k / perCycle);
        sin[k] = Math.sin(2 * Math.PI * k / perCycle);
      }
    }
    amps.clear();
    volts.clear();
    position = 0;
    cyclesSinceRefresh = 0;
  }

  /** Takes in the history's newest sample, and says whether it completes a cycle. */
  public boolean update() {
    float[] x = history.values;
    int now = history.offset(history.count() - 1);
    int before = history.offset(history.count() - 1 - perCycle);
    double c = cos[position];
    double s = sin[position];
    currentChangeSq = amps.slide(x, now, before, c, s);
    voltageChangeSq = volts.slide(x, now + VA, before + VA, c, s);
    if (++position < perCycle) {
      return false;
    }
    position = 0;
    if (++cyclesSinceRefresh == REFRESH_CYCLES) {
      refresh();
    }
    return true;
  }

  private void refresh() {
    cyclesSinceRefresh = 0;
    amps.clear();
    volts.clear();
    for (int k = 0; k < perCycle; k++) {
      int at = history.offset(history.count() - perCycle + k);
      amps.add(history.values[at], history.values[at + 1], history.values[at + 2], cos[k], sin[k]);
      at += VA;
      volts.add(history.values[at], history.values[at + 1], history.values[at + 2], cos[k], sin[k]);
    }
  }

  /** The phasor of the last cycle, with its angle at sample 0. */
  public Phasor phasor(int channel, Phasor out) {
    return (channel < VA ? amps : volts).read(channel % 3, out).mul(Math.sqrt(2) / perCycle);
  }

  /** The newest currents' change from a cycle before, squared and summed over the phases. */
  public double currentChangeSq() {
    return currentChangeSq;
  }

  /** The same for the voltages. */
  public double voltageChangeSq() {
    return voltageChangeSq;
  }
}
