package io.faultline.ingest.record;

import java.util.Arrays;
import java.util.List;

/** Some channels of a record's waveform, in memory. */
final class LoadedRows {
  /** Rows times channels: 48 MB, or a minute of one feeder at 14 kHz. */
  static final int MOST_VALUES = 6_000_000;

  private final List<AnalogChannel> channels;
  private final double[] timesS;
  private final double[][] values;
  private int size;

  LoadedRows(List<AnalogChannel> channels, int capacity) {
    this.channels = channels;
    timesS = new double[capacity];
    values = new double[channels.size()][capacity];
  }

  /** Returns whether there is room for another. */
  boolean add(double timeS, double[] row) {
    timesS[size] = timeS;
    for (int c = 0; c < row.length; c++) {
      values[c][size] = row[c];
    }
    return ++size < timesS.length;
  }

  /** Of each row, from the record's first. */
  double[] timesS() {
    return Arrays.copyOf(timesS, size);
  }

  /** Primary values; NaN is a missing one. */
  double[] column(AnalogChannel channel) {
    return Arrays.copyOf(values[channels.indexOf(channel)], size);
  }
}
