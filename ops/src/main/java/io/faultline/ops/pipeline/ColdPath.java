package io.faultline.ops.pipeline;

import io.faultline.ops.event.Event;
import io.faultline.ops.site.Site;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Consumer;

/** Empties the hand-over into records. One thread may take firsts while another takes finals. */
final class ColdPath {
  private final HandOver handOver;
  private final List<FeederStatus> statuses;
  private final Records[] records;
  private final FinalAnalysis[] analyses;
  private final long budgetNs;
  volatile String source;

  ColdPath(Site site, String source, HandOver handOver, List<FeederStatus> statuses) {
    this.source = source;
    this.handOver = handOver;
    this.statuses = statuses;
    budgetNs = OpenEvent.budgetNs(site);
    records = new Records[statuses.size()];
    analyses = new FinalAnalysis[statuses.size()];
    for (int k = 0; k < records.length; k++) {
      records[k] = new Records(site, site.feeders().get(k), () -> this.source);
      analyses[k] = new FinalAnalysis(site, site.feeders().get(k), records[k]);
    }
  }

  synchronized void drainFirsts(Consumer<Event> out) {
    for (FirstSlot slot = handOver.firsts.peek(); slot != null; slot = handOver.firsts.peek()) {
      long sinceNs = System.nanoTime() - slot.handedOverNanoTime;
      long handedOverNs = ChronoUnit.NANOS.between(Instant.EPOCH, Instant.now()) - sinceNs;
      int feeder = slot.onset.feeder;
      statuses.get(feeder).lastHandOverDelayNs = handedOverNs - slot.capturedNs;
      Event event = records[feeder].first(slot.onset, slot.decidedNs, slot.fix, slot.doubts);
      handOver.firsts.release();
      out.accept(event);
    }
  }

  void drainRecordings(Consumer<Event> out) {
    SlotQueue<Recording> queue = handOver.recordings;
    for (Recording slot = queue.peek(); slot != null; slot = queue.peek()) {
      List<Event> events = analyse(slot);
      if (events.get(0).stage() == Event.Stage.FIRST) {
        long delayNs = slot.decidedNs - slot.onset.timeNs(slot.onset.inception);
        statuses.get(slot.onset.feeder).countFirst(delayNs, budgetNs);
      }
      queue.release();
      synchronized (this) {
        // A fault's first must be out before its final.
        drainFirsts(out);
        events.forEach(out);
      }
    }
  }

  private List<Event> analyse(Recording slot) {
    try {
      return analyses[slot.onset.feeder].analyse(slot);
    } catch (RuntimeException defect) {
      String reason = "the analysis failed, which is a defect; please report it: " + defect;
      return List.of(records[slot.onset.feeder].unlocated(slot, reason, List.of(), null));
    }
  }
}
