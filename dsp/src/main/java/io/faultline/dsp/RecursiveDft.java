package io.faultline.dsp;

import static io.faultline.dsp.SampleHistory.CHANNELS;

import java.util.Arrays;

/**
 * The one-cycle DFT of six channels, at two multiplications a channel and sample.
 *
 * <p>The twiddle factors stand still, so rounding never multiplies up. What rounding adds is wiped
 * out too: at each cycle's end one channel, in turn, is summed afresh.
 */
public final class RecursiveDft {
  private final SampleHistory history;
  private final double[] cos = new double[SampleHistory.MAX_PER_CYCLE];
  private final double[] sin = new double[SampleHistory.MAX_PER_CYCLE];
  private final double[] re = new double[CHANNELS];
  private final double[] im = new double[CHANNELS];
  private int perCycle;
  private int position;
  private int nextRefreshed;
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
    Arrays.fill(re, 0);
    Arrays.fill(im, 0);
    position = 0;
    nextRefreshed = 0;
  }

  /** Takes in the history's newest sample, and says whether it completes a cycle. */
  public boolean update() {
    int now = history.offset(history.count() - 1);
    int before = history.offset(history.count() - 1 - perCycle);
    double c = cos[position];
    double s = sin[position];
    currentChangeSq =
        slide(0, now, before, c, s) + slide(1, now, before, c, s) + slide(2, now, before, c, s);
    voltageChangeSq =
        slide(3, now, before, c, s) + slide(4, now, before, c, s) + slide(5, now, before, c, s);
    if (++position < perCycle) {
      return false;
    }
    position = 0;
    refresh(nextRefreshed);
    nextRefreshed = (nextRefreshed + 1) % CHANNELS;
    return true;
  }

  private double slide(int channel, int now, int before, double c, double s) {
    double change = (double) history.values[now + channel] - history.values[before + channel];
    re[channel] += change * c;
    im[channel] -= change * s;
    return change * change;
  }

  private void refresh(int channel) {
    long first = history.count() - perCycle;
    double sumRe = 0;
    double sumIm = 0;
    for (int k = 0; k < perCycle; k++) {
      double value = history.value(first + k, channel);
      sumRe += value * cos[k];
      sumIm -= value * sin[k];
    }
    re[channel] = sumRe;
    im[channel] = sumIm;
  }

  /** The phasor of the last cycle, with its angle at sample 0. */
  public Phasor phasor(int channel, Phasor out) {
    return out.set(re[channel], im[channel]).mul(Math.sqrt(2) / perCycle);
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
