package io.faultline.ingest.stream;

import io.faultline.ingest.sv.Asdu;
import java.util.Arrays;
import java.util.Optional;

/** Notices the slips of a publisher whose symptoms would point at another cause. */
final class PublisherSlips {
  static final String NO_QUALITY =
      "has no quality words: its dataset is values alone, where 9-2 has a quality after each. Add them to the publisher's dataset.";

  private static final int JUDGED_ASDUS = 64;

  /** A quality has 14 bits, so one with any of these is a value. */
  private static final long BEYOND_QUALITY = 0xFFFF_0000L;

  /** A 0 that comes less far behind is a late frame, and no wrap. */
  private static final int SHORTEST_WRAP = 64;

  private static final int FREE_RUNNING_WRAP = 1 << 16;

  private int judged;
  private int valuesForQuality;
  private int lastCount;
  private int wrap;
  private int equalWraps;

  /** Takes an ASDU that is off the fast path, as the first ones and a misplaced wrap are. */
  void note(byte[] frame, Asdu asdu, Stream stream) {
    if (judged < JUDGED_ASDUS) {
      long words = 0;
      for (int channel = 0; channel < asdu.channels; channel++) {
        words |= asdu.channel(frame, channel);
      }
      judged++;
      valuesForQuality += (words & BEYOND_QUALITY) == 0 ? 0 : 1;
    }
    int counted = 1 + (stream.running ? stream.sequencer.highestCount : lastCount);
    if (asdu.smpCnt == 0 && lastCount != 0 && counted >= SHORTEST_WRAP) {
      equalWraps = counted == wrap ? equalWraps + 1 : 1;
      wrap = counted;
    }
    lastCount = asdu.smpCnt;
  }

  boolean lacksQuality() {
    return 2 * valuesForQuality > judged;
  }

  /** A unit that restarts goes back to 0 too, but once, and from any count. */
  Optional<String> counterProblem(Stream stream) {
    int rateHz = stream.clock.rateHz;
    boolean habit = equalWraps > 1 || Arrays.binarySearch(RateFinder.STANDARD_HZ, wrap) >= 0;
    boolean harmed = stream.counters.restarts + stream.counters.conflicts > 0;
    if (!habit || !harmed || wrap == FREE_RUNNING_WRAP || (stream.rateKnown && wrap == rateHz)) {
      return Optional.empty();
    }
    return Optional.of(
        "smpCnt goes back to 0 after %d samples, and not %s. A fault is missed where it does. Correct the merging unit's rate or frequency setting."
            .formatted(
                wrap, stream.rateKnown ? "after the " + rateHz + " of a second" : "each second"));
  }
}
