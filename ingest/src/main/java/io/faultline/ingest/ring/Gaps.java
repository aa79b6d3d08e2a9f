package io.faultline.ingest.ring;

import io.faultline.ingest.Sample;

/** Remembers what each feeder lost to a full ring, and marks the gap once there is room. */
final class Gaps {
  /** More lost samples than this are not worth their slots in a ring that is already behind. */
  private static final int MOST_MARKED = 64;

  private static final int BROKEN = MOST_MARKED + 1;

  long dropped;

  private final int[] missed;
  private final boolean[] owesEnd;
  private final Sample marker = new Sample();
  private int owedEnds;

  Gaps(int feeders) {
    missed = new int[feeders];
    owesEnd = new boolean[feeders];
  }

  void offer(Sample sample, SampleRing ring) {
    int feeder = sample.feeder;
    if ((sample.flags & Sample.END) != 0) {
      owedEnds += owesEnd[feeder] ? 0 : 1;
      owesEnd[feeder] = true;
      missed[feeder] = 0;
      retryEnds(ring);
      return;
    }
    boolean restart = missed[feeder] == BROKEN || (sample.flags & Sample.RESTART) != 0;
    int marks = restart ? 0 : missed[feeder];
    retryEnds(ring);
    // After a loss, wait for real room: a trickle of single samples is of no use.
    int needed = missed[feeder] == 0 ? 1 : marks + ring.capacity() / 8 + 1;
    if (owesEnd[feeder] || !ring.hasRoom(needed)) {
      dropped++;
      missed[feeder] = restart ? BROKEN : marks + 1;
      return;
    }
    for (int back = marks; back > 0; back--) {
      markLost(sample, back, ring);
    }
    ring.put(sample, restart ? sample.flags | Sample.RESTART : sample.flags);
    missed[feeder] = 0;
  }

  private static void markLost(Sample next, int back, SampleRing ring) {
    Sample slot = ring.put(next, Sample.LOST);
    slot.timeNs -= Math.round(back * 1e9 / next.rateHz);
    slot.ia = slot.ib = slot.ic = slot.va = slot.vb = slot.vc = 0;
  }

  /** An end is never dropped, or an open event would stay open. */
  void retryEnds(SampleRing ring) {
    for (int feeder = 0; owedEnds > 0 && feeder < owesEnd.length && ring.hasRoom(1); feeder++) {
      if (owesEnd[feeder]) {
        marker.feeder = feeder;
        ring.put(marker, Sample.END);
        owesEnd[feeder] = false;
        owedEnds--;
      }
    }
  }

  boolean endsPending() {
    return owedEnds > 0;
  }
}
