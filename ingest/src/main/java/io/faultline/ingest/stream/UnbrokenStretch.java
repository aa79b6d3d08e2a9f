package io.faultline.ingest.stream;

import java.util.Arrays;

/** Keeps the first unbroken stretch of a stream that is long enough, or else the longest. */
final class UnbrokenStretch {
  private static final double ENOUGH_S = 0.25;
  private static final int MOST_WORDS = 65_536;

  private final int channels;
  private long[] words = {};
  private int length;
  private long startNs;
  private long[] bestWords = {};
  private long bestStartNs;
  private boolean done;

  UnbrokenStretch(int channels) {
    this.channels = channels;
  }

  void add(Stream stream, long index) {
    if (done) {
      return;
    }
    if (length == 0) {
      startNs = stream.clock.timeNs(index);
    }
    if (length + channels > words.length) {
      words = Arrays.copyOf(words, 2 * length + channels);
    }
    for (int channel = 0; channel < channels; channel++) {
      words[length++] = stream.recent.word(index, channel);
    }
    if (length >= Math.min(MOST_WORDS, Math.max(1000, ENOUGH_S * stream.clock.rateHz) * channels)) {
      cut();
      done = true;
    }
  }

  /** Ends the present stretch. */
  void cut() {
    if (length > bestWords.length) {
      bestWords = Arrays.copyOf(words, length);
      bestStartNs = startNs;
    }
    length = 0;
  }

  long startNs() {
    return bestStartNs;
  }

  double[] values(int channel, boolean float32) {
    double[] values = new double[bestWords.length / channels];
    for (int i = 0; i < values.length; i++) {
      int raw = (int) (bestWords[i * channels + channel] >> 32);
      values[i] = float32 ? Float.intBitsToFloat(raw) : (double) raw;
    }
    return values;
  }
}
