package io.faultline.ingest.record;

import io.faultline.ingest.Sample;
import java.util.Arrays;
import java.util.List;

/** Brings stretches of rows to one uniform rate, and takes out each channel's skew. */
final class Resampler {
  private static final int LEAST_PER_CYCLE = 64;
  private static final int DECIMATED_PER_CYCLE = 256;

  /** Takes each instant; {@code values} is reused, and NaN in it is a missing value. */
  @FunctionalInterface
  interface InstantSink {
    void accept(double timeS, double[] values, boolean first);
  }

  private final double[] skewS;
  private final double[] values;
  private final double periodS;
  private final double reachS;
  private final double earliestSkewS;
  private final double latestSkewS;
  private final RecentRows window;
  private final Interpolator interpolator;
  private final InstantSink output;
  private double originS;
  private long next;
  private boolean first;

  /** {@code longestStepS} is the longest time between two rows of one stretch. */
  Resampler(List<AnalogChannel> channels, double rateHz, double longestStepS, InstantSink output) {
    this.output = output;
    skewS = channels.stream().mapToDouble(AnalogChannel::skewS).toArray();
    earliestSkewS = channels.stream().mapToDouble(AnalogChannel::skewS).min().orElse(0);
    latestSkewS = channels.stream().mapToDouble(AnalogChannel::skewS).max().orElse(0);
    values = new double[skewS.length];
    periodS = 1 / rateHz;
    reachS =
        Math.max(
            2 * Interpolator.ROWS_EACH_SIDE * longestStepS,
            (Interpolator.LOW_PASS_PERIODS_EACH_SIDE + 1) * periodS);
    window = new RecentRows(skewS.length);
    interpolator = new Interpolator(window, periodS);
  }

  /** A whole number of samples a cycle: the record's own where that will do. */
  static int perCycle(double recordHz, double nominalHz) {
    int own = Math.max(1, (int) Math.ceil(recordHz / nominalHz - 1e-3));
    return own > Sample.MAX_PER_CYCLE
        ? DECIMATED_PER_CYCLE
        : own * ((LEAST_PER_CYCLE + own - 1) / own);
  }

  void add(double timeS, double[] row) {
    if (window.size() == 0) {
      originS = timeS;
      next = (long) Math.ceil((latestSkewS - Interpolator.SAME_INSTANT_S) / periodS);
      first = true;
    }
    window.add(timeS, row);
    emitUntil(timeS + earliestSkewS - reachS);
  }

  /** Puts {@code rows} missing rows, evenly spaced, between the last row and {@code nextS}. */
  void addMissing(int rows, double nextS) {
    if (rows > 0 && window.size() > 0) {
      double lastS = window.time(window.size() - 1);
      double[] missing = new double[values.length];
      Arrays.fill(missing, Double.NaN);
      for (int i = 1; i <= rows; i++) {
        add(lastS + (nextS - lastS) * i / (rows + 1), missing);
      }
    }
  }

  /** Ends the present stretch. */
  void flush() {
    if (window.size() > 1) {
      emitUntil(window.time(window.size() - 1) + earliestSkewS + Interpolator.SAME_INSTANT_S);
    }
    window.clear();
  }

  private void emitUntil(double lastS) {
    for (; originS + next * periodS <= lastS; next++) {
      double timeS = originS + next * periodS;
      for (int c = 0; c < values.length; c++) {
        if (c == 0 || skewS[c] != skewS[c - 1]) {
          interpolator.aimAt(timeS - skewS[c]);
        }
        values[c] = interpolator.value(c);
      }
      output.accept(timeS, values, first);
      first = false;
      window.forgetBefore(timeS - latestSkewS - reachS);
    }
  }
}
