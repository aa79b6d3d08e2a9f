package io.faultline.ingest.stream;

import io.faultline.ingest.Sample;
import io.faultline.ingest.sv.Asdu;
import java.util.Arrays;

/** A stream's latest samples by index, as the words that came on the wire. */
final class RecentSamples {
  static final int SIZE = 1024;

  /** Whether each channel holds FLOAT32. */
  final boolean[] floats;

  final long[] words;

  private final int channels;

  /** The index that each slot holds, with its flags in the lowest byte. */
  private final long[] tags = new long[SIZE];

  RecentSamples(int channels) {
    this.channels = channels;
    floats = new boolean[channels];
    words = new long[SIZE * channels];
  }

  void clear() {
    Arrays.fill(tags, Long.MIN_VALUE);
  }

  void put(long index, long[] reading, int sampleFlags) {
    int slot = slot(index);
    tags[slot] = index << 8 | sampleFlags;
    System.arraycopy(reading, 0, words, slot * channels, channels);
  }

  /** The same straight from a frame. */
  void put(long index, byte[] frame, Asdu asdu, int[] positions) {
    asdu.copy(frame, positions, words, claim(index));
  }

  /** Marks a sample as received, and returns where in {@link #words} the caller must put it. */
  int claim(long index) {
    int slot = slot(index);
    tags[slot] = index << 8;
    return slot * channels;
  }

  /** The flags of {@link Sample} that hold for every channel. */
  int flags(long index) {
    long tag = tags[slot(index)];
    return tag >> 8 == index ? (int) tag & 0xFF : Sample.LOST;
  }

  boolean received(long index) {
    return (flags(index) & (Sample.LOST | Sample.BRIDGED)) == 0;
  }

  boolean matches(long index, long[] reading) {
    int at = slot(index) * channels;
    return Arrays.equals(words, at, at + channels, reading, 0, channels);
  }

  long word(long index, int channel) {
    return words[slot(index) * channels + channel];
  }

  private double value(long index, int channel) {
    return decode(word(index, channel), channel);
  }

  /** Whether a reading lies where the sample after an index would, to a quarter of a step. */
  boolean isContinuedBy(long index, long[] reading, double radiansPerSample) {
    double miss = 0;
    double step = 0;
    for (int channel = 0; channel < channels; channel++) {
      double expected =
          2 * Math.cos(radiansPerSample) * value(index, channel) - value(index - 1, channel);
      double error = decode(reading[channel], channel) - expected;
      miss += error * error;
      step += (expected - value(index, channel)) * (expected - value(index, channel));
    }
    return received(index) && received(index - 1) && 16 * miss < step;
  }

  private double decode(long word, int channel) {
    int raw = (int) (word >> 32);
    return floats[channel] ? Float.intBitsToFloat(raw) : (double) raw;
  }

  /** Fills a sample from the sinusoid through two others. It inherits the quality of both. */
  void bridge(long index, long before, long after, double radiansPerSample) {
    double span = (after - before) * radiansPerSample;
    double early = weight((after - index) * radiansPerSample, span);
    double late = weight((index - before) * radiansPerSample, span);
    int slot = slot(index);
    for (int channel = 0; channel < channels; channel++) {
      double value = early * value(before, channel) + late * value(after, channel);
      int raw = floats[channel] ? Float.floatToIntBits((float) value) : (int) Math.rint(value);
      long quality = (word(before, channel) | word(after, channel)) & 0xFFFF_FFFFL;
      words[slot * channels + channel] = (long) raw << 32 | quality;
    }
    tags[slot] = index << 8 | Sample.BRIDGED | flags(before) | flags(after);
  }

  /** The share of one end of a span in a point of a sinusoid, at an angle from the other end. */
  static double weight(double radians, double spanRadians) {
    return Math.sin(radians) / Math.sin(spanRadians);
  }

  /**
   * Whether 32 bits look like a FLOAT32 measurement. As INT32 they would be 800 million or more.
   */
  static boolean looksFloat(int raw) {
    int exponent = (raw >>> 23 & 0xFF) - 127;
    return exponent >= -30 && exponent <= 24;
  }

  private static int slot(long index) {
    return (int) index & (SIZE - 1);
  }
}
