package io.faultline.ingest.stream;

import io.faultline.ingest.sv.Quality;

/** Readings that are held back, in order of arrival. */
final class HeldReadings {
  final int[] counts;
  final long[] stampsNs;
  final boolean[] opensFrame;
  final int channels;
  int size;

  private final int[] synchs;
  private final long[] layouts;
  private final long[] words;

  HeldReadings(int capacity, int channels) {
    this.channels = channels;
    counts = new int[capacity];
    stampsNs = new long[capacity];
    opensFrame = new boolean[capacity];
    synchs = new int[capacity];
    layouts = new long[capacity];
    words = new long[capacity * channels];
  }

  boolean full() {
    return size == counts.length;
  }

  void add(Reading reading) {
    counts[size] = reading.count;
    stampsNs[size] = reading.stampNs;
    opensFrame[size] = reading.opensFrame;
    synchs[size] = reading.synch;
    layouts[size] = reading.layout;
    System.arraycopy(reading.words, 0, words, size * channels, channels);
    size++;
  }

  void load(int entry, Reading into) {
    into.count = counts[entry];
    into.stampNs = stampsNs[entry];
    into.opensFrame = opensFrame[entry];
    into.synch = synchs[entry];
    into.layout = layouts[entry];
    System.arraycopy(words, entry * channels, into.words, 0, channels);
  }

  int raw(int entry, int channel) {
    return (int) (words[entry * channels + channel] >> 32);
  }

  boolean usable(int entry, int channel) {
    return (words[entry * channels + channel] & Quality.UNUSABLE) == 0;
  }

  long layout(int entry) {
    return layouts[entry];
  }

  int synch(int entry) {
    return synchs[entry];
  }

  /** Whether nine in ten of a channel's values, zeros aside, look like FLOAT32. */
  boolean looksFloat(int channel) {
    int values = 0;
    int floats = 0;
    for (int entry = 0; entry < size; entry++) {
      int raw = raw(entry, channel);
      if (raw << 1 != 0 && usable(entry, channel)) {
        values++;
        floats += RecentSamples.looksFloat(raw) ? 1 : 0;
      }
    }
    return floats > 0.9 * values;
  }

  void dropFirst(int entries, Reading scratch) {
    int end = size;
    size = 0;
    for (int entry = entries; entry < end; entry++) {
      load(entry, scratch);
      add(scratch);
    }
  }
}
