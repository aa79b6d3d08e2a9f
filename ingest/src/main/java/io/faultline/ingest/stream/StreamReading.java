package io.faultline.ingest.stream;

/** What is kept of one ASDU. It is reused. */
final class StreamReading {
  /** The wanted channels, each with its value in the upper half and its quality in the lower. */
  final long[] words;

  int count;
  int synch;
  long stampNs;

  /** confRev in the upper half, and the number of channels in the lower. */
  long layout;

  /** Whether this is the first ASDU of its frame. */
  boolean opensFrame;

  StreamReading(int channels) {
    words = new long[channels];
  }

  void copyFrom(StreamReading other) {
    System.arraycopy(other.words, 0, words, 0, words.length);
    count = other.count;
    synch = other.synch;
    stampNs = other.stampNs;
    layout = other.layout;
    opensFrame = other.opensFrame;
  }
}
