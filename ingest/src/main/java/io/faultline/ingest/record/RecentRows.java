package io.faultline.ingest.record;

import java.util.Arrays;

/** The latest rows of a stretch of waveform, by their index in the stretch. */
final class RecentRows {
  private final int channels;
  private double[] instants = new double[64];
  private double[] values;
  private int first;
  private int end;

  RecentRows(int channels) {
    this.channels = channels;
    values = new double[instants.length * channels];
  }

  void clear() {
    first = 0;
    end = 0;
  }

  void add(double timeS, double[] row) {
    if (end == instants.length) {
      makeRoom();
    }
    instants[end] = timeS;
    System.arraycopy(row, 0, values, end * channels, channels);
    end++;
  }

  private void makeRoom() {
    int size = size();
    int capacity = 2 * size > instants.length ? 2 * instants.length : instants.length;
    instants = Arrays.copyOfRange(instants, first, first + capacity);
    values = Arrays.copyOfRange(values, first * channels, (first + capacity) * channels);
    first = 0;
    end = size;
  }

  void forgetBefore(double timeS) {
    while (first + 1 < end && instants[first + 1] < timeS) {
      first++;
    }
  }

  int size() {
    return end - first;
  }

  double time(int row) {
    return instants[first + row];
  }

  double value(int row, int channel) {
    return values[(first + row) * channels + channel];
  }

  /** The last row that is not after {@code timeS}; the first row if all are. */
  int rowAt(double timeS) {
    int found = Arrays.binarySearch(instants, first, end, timeS);
    return Math.max((found >= 0 ? found : -found - 2) - first, 0);
  }
}
