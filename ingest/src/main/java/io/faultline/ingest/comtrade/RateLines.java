package io.faultline.ingest.comtrade;

import io.faultline.ingest.record.Configuration.Segment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The lines of a configuration that each give a rate and a sample number. */
final class RateLines {
  private RateLines() {}

  /**
   * Some recorders write how many samples each rate has. The number of rows tells which is meant.
   */
  static boolean areCounts(List<Segment> lines, long rows) {
    long[] numbers = lines.stream().mapToLong(Segment::lastSample).filter(n -> n > 0).toArray();
    double largest = (double) Arrays.stream(numbers).max().orElse(0);
    double sum = Arrays.stream(numbers).asDoubleStream().sum();
    boolean falls = IntStream.range(1, numbers.length).anyMatch(i -> numbers[i] < numbers[i - 1]);
    return (double) rows > largest
        && (falls || sum - (double) rows < (double) rows - largest)
        && sum > largest
        && sum < 1e15;
  }

  static List<Segment> fromCounts(List<Segment> lines) {
    List<Segment> segments = new ArrayList<>();
    long last = 0;
    for (Segment line : lines) {
      last += line.lastSample();
      segments.add(new Segment(line.rateHz(), last));
    }
    return segments;
  }

  /**
   * Without the segments that hold no sample. One rate of 0 leaves the whole time to the stamps.
   */
  static List<Segment> inUse(List<Segment> lines) {
    List<Segment> segments = new ArrayList<>();
    long last = -1;
    for (Segment line : lines) {
      if (line.lastSample() > last) {
        segments.add(line);
        last = line.lastSample();
      }
    }
    boolean stamped = segments.stream().anyMatch(segment -> segment.rateHz() == 0);
    return stamped ? List.of(new Segment(0, last)) : List.copyOf(segments);
  }
}
