package io.faultline.ingest.record;

import java.util.Arrays;

/**
 * The weights that give a waveform's value at one instant from the rows around it.
 *
 * <p>Rows that come faster than the output go through a windowed-sinc low-pass. Otherwise a
 * polynomial through eight rows is used: it is as exact at power frequency, takes uneven times as
 * they are, and spreads an inception or a missing value over only four rows each way.
 */
final class Interpolator {
  static final int ROWS_EACH_SIDE = 4;
  static final int LOW_PASS_PERIODS_EACH_SIDE = 8;
  static final double SAME_INSTANT_S = 1e-9;

  private static final double CUTOFF_OF_OUTPUT_RATE = 0.4;
  private static final int TABLE_STEPS_A_PERIOD = 1024;
  private static final double[] LOW_PASS = lowPassTable();

  private final RecentRows window;
  private final double periodS;
  private int[] rows = new int[2 * ROWS_EACH_SIDE];
  private double[] weights = new double[rows.length];
  private int count;

  Interpolator(RecentRows window, double outputPeriodS) {
    this.window = window;
    periodS = outputPeriodS;
  }

  void aimAt(double timeS) {
    count = 0;
    if (lowPass(timeS)) {
      return;
    }
    int below = window.rowAt(timeS + SAME_INSTANT_S);
    if (timeS - window.time(below) < SAME_INSTANT_S || below + 1 == window.size()) {
      add(below, 1);
    } else {
      polynomial(timeS, below);
    }
  }

  /** NaN when a row that counts is missing. */
  double value(int channel) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += weights[i] * window.value(rows[i], channel);
    }
    return sum;
  }

  /** False, with no weights, unless rows faster than the output fill the filter's whole span. */
  private boolean lowPass(double timeS) {
    double reachS = LOW_PASS_PERIODS_EACH_SIDE * periodS;
    int from = window.rowAt(timeS - reachS);
    int to = window.rowAt(timeS + reachS);
    if (window.time(from) > timeS - reachS || to + 1 == window.size()) {
      return false;
    }
    double sum = 0;
    for (int row = from + 1; row <= to; row++) {
      double shareS = (window.time(row + 1) - window.time(row - 1)) / 2;
      if (shareS > 0.85 * periodS) {
        count = 0;
        return false;
      }
      double weight = shareS * kernel(Math.abs(window.time(row) - timeS) / periodS);
      add(row, weight);
      sum += weight;
    }
    for (int i = 0; i < count; i++) {
      weights[i] /= sum;
    }
    return count > 0;
  }

  private void polynomial(double timeS, int below) {
    // Where the rate changes, rows much closer together than these two would magnify noise.
    double apartS = 0.7 * (window.time(below + 1) - window.time(below));
    int rowsAfter = Math.min(ROWS_EACH_SIDE, window.size() - below - 1);
    pick(below, -1, apartS, 2 * ROWS_EACH_SIDE - rowsAfter);
    pick(below + 1, 1, apartS, 2 * ROWS_EACH_SIDE - count);
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        if (j != i) {
          weights[i] *=
              (timeS - window.time(rows[j])) / (window.time(rows[i]) - window.time(rows[j]));
        }
      }
    }
  }

  private void pick(int start, int direction, double apartS, int most) {
    int limit = count + most;
    add(start, 1);
    for (int row = start; row >= 0 && row < window.size() && count < limit; row += direction) {
      if (Math.abs(window.time(row) - window.time(rows[count - 1])) >= apartS) {
        add(row, 1);
      }
    }
  }

  private void add(int row, double weight) {
    if (count == rows.length) {
      rows = Arrays.copyOf(rows, 2 * count);
      weights = Arrays.copyOf(weights, 2 * count);
    }
    rows[count] = row;
    weights[count++] = weight;
  }

  private static double kernel(double periodsAway) {
    double place = periodsAway * TABLE_STEPS_A_PERIOD;
    int step = (int) place;
    return step + 1 < LOW_PASS.length
        ? LOW_PASS[step] + (place - step) * (LOW_PASS[step + 1] - LOW_PASS[step])
        : 0;
  }

  /** One half of a sinc under a Blackman window. */
  private static double[] lowPassTable() {
    double[] table = new double[LOW_PASS_PERIODS_EACH_SIDE * TABLE_STEPS_A_PERIOD + 1];
    table[0] = 1;
    for (int i = 1; i < table.length; i++) {
      double x = 2 * Math.PI * CUTOFF_OF_OUTPUT_RATE * i / TABLE_STEPS_A_PERIOD;
      double angle = Math.PI * i / (table.length - 1);
      table[i] = Math.sin(x) / x * (0.42 + 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle));
    }
    return table;
  }
}
