package io.faultline.ingest.stream;

import io.faultline.ingest.sv.Quality;
import java.util.Arrays;

/** Readings that are held back, in order of arrival. */
final class HeldReadings {
  final int channels;
  int size;
  private final StreamReading[] readings;

  HeldReadings(int capacity, int channels) {
    this.channels = channels;
    readings = new StreamReading[capacity];
    Arrays.setAll(readings, entry -> new StreamReading(channels));
  }

  int capacity() {
    return readings.length;
  }

  boolean full() {
    return size == readings.length;
  }

  void add(StreamReading reading) {
    readings[size++].copyFrom(reading);
  }

  StreamReading get(int entry) {
    return readings[entry];
  }

  int raw(int entry, int channel) {
    return (int) (readings[entry].words[channel] >> 32);
  }

  boolean usable(int entry, int channel) {
    return (readings[entry].words[channel] & Quality.UNUSABLE) == 0;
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

  void dropFirst(int entries) {
    int end = size;
    size = 0;
    for (int entry = entries; entry < end; entry++) {
      add(readings[entry]);
    }
  }
}
