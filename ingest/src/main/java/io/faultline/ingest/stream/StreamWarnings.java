package io.faultline.ingest.stream;

import java.util.ArrayList;
import java.util.List;

/** A stream's counters in words. */
final class StreamWarnings {
  private StreamWarnings() {}

  /** None where they are only the symptoms of a slip, which is told in their place. */
  static List<String> of(Stream source) {
    if (source.slips.lacksQuality() || source.slips.counterProblem(source).isPresent()) {
      return List.of();
    }
    StreamHealth stream = source.health();
    List<String> lines = new ArrayList<>();
    if (stream.lost() > 0) {
      lines.add(
          "%s lost, %s of them bridged."
              .formatted(count(stream.lost(), "sample"), stream.bridged()));
    }
    add(lines, stream.late(), "sample", " came too late to be used.");
    add(lines, stream.stray(), "sample", " with a stray smpCnt left out.");
    add(
        lines,
        stream.conflicts(),
        "frame",
        " repeated a smpCnt with other values. Check that only one publisher uses this svID.");
    add(
        lines,
        stream.restarts(),
        "restart",
        " after a long gap, a jump in smpCnt or a new dataset.");
    add(lines, stream.silences(), "silence", " of half a second or more.");
    add(lines, stream.badQuality(), "sample", " of bad quality not used.");
    add(
        lines,
        stream.simulatedIgnored(),
        "sample",
        " with the simulate bit ignored. --test-mode accepts them.");
    return lines;
  }

  private static void add(List<String> lines, long count, String noun, String rest) {
    if (count > 0) {
      lines.add(count(count, noun) + rest);
    }
  }

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
