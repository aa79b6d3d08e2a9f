package io.faultline.ingest.stream;

import io.faultline.ingest.ChannelMap;
import io.faultline.ingest.Sample;
import io.faultline.ingest.sv.Quality;
import java.util.Arrays;
import java.util.List;

/** Reads three phases from a stream's recent samples, in primary units. */
final class PhaseReader {
  /** No primary quantity is this large, and sums of such values stay finite. */
  private static final double MOST_UNITS = 1e9;

  final Stream stream;
  final ChannelMap map;
  final int channelA, channelB, channelC;
  final double integerScale;
  double a, b, c;

  /** Whether any value so far was not zero, as it is with an input that is not wired. */
  boolean alive;

  /** The quality bits that made the latest sample unusable; 0 if it was usable. */
  int refusedQuality;

  private final RecentSamples recent;

  private final int unusable;
  private final double floatScale;

  PhaseReader(Stream stream, ChannelMap map, double leScale, boolean testMode) {
    this.stream = stream;
    this.map = map;
    recent = stream.recent;
    channelA = channel(0);
    channelB = channel(1);
    channelC = channel(2);
    unusable = testMode ? Quality.UNUSABLE : Quality.UNUSABLE | Quality.TEST;
    double sign = map.invert() ? -1 : 1;
    integerScale = sign * map.scale();
    // The 9-2LE scale is for counts. FLOAT32 that nobody announced is in amperes and volts.
    floatScale = !map.float32() && map.scale() == leScale ? sign : integerScale;
  }

  private int channel(int phase) {
    int channel = Arrays.binarySearch(stream.positions, map.positions().get(phase) - 1);
    recent.floats[channel] |= map.float32();
    return channel;
  }

  /** Whether A, B and C follow one another in the dataset. */
  boolean adjacent() {
    int first = map.positions().get(0);
    return map.positions().equals(List.of(first, first + 1, first + 2));
  }

  boolean floats() {
    return recent.floats[channelA] || recent.floats[channelB] || recent.floats[channelC];
  }

  /** Sets the values, and returns the flags of {@link Sample}. */
  int read(long index) {
    int flags = index > stream.sequencer.ready ? Sample.LOST : recent.flags(index);
    if (flags == Sample.LOST) {
      a = b = c = 0;
      return flags;
    }
    long wordA = recent.word(index, channelA);
    long wordB = recent.word(index, channelB);
    long wordC = recent.word(index, channelC);
    long any = wordA | wordB | wordC;
    alive |= any >> 32 != 0;
    refusedQuality = (int) any & unusable;
    flags |= refusedQuality != 0 ? Sample.BAD_QUALITY : 0;
    flags |= stream.simulated || (any & Quality.TEST & ~unusable) != 0 ? Sample.TEST : 0;
    if (floats()) {
      return flags | readFloats(wordA, wordB, wordC);
    }
    a = (int) (wordA >> 32) * integerScale;
    b = (int) (wordB >> 32) * integerScale;
    c = (int) (wordC >> 32) * integerScale;
    return flags;
  }

  private int readFloats(long wordA, long wordB, long wordC) {
    a = Float.intBitsToFloat((int) (wordA >> 32)) * floatScale;
    b = Float.intBitsToFloat((int) (wordB >> 32)) * floatScale;
    c = Float.intBitsToFloat((int) (wordC >> 32)) * floatScale;
    if (Math.abs(a) + Math.abs(b) + Math.abs(c) < MOST_UNITS) {
      return 0;
    }
    a = b = c = 0;
    return Sample.BAD_QUALITY;
  }

  /** The same at a fraction of the way to the next sample, on the sinusoid through the two. */
  int readBetween(long index, double fraction, double radiansPerSample) {
    int flags = read(index + 1);
    double late = RecentSamples.weight(fraction * radiansPerSample, radiansPerSample);
    double lateA = late * a;
    double lateB = late * b;
    double lateC = late * c;
    flags |= read(index);
    double early = RecentSamples.weight((1 - fraction) * radiansPerSample, radiansPerSample);
    a = early * a + lateA;
    b = early * b + lateB;
    c = early * c + lateC;
    return flags;
  }
}
