package io.faultline.ops.pipeline;

import io.faultline.locator.event.EventAnalysis;
import io.faultline.ops.commission.SiteReport;
import io.faultline.ops.event.Event;
import io.faultline.ops.site.Site;
import io.faultline.ops.site.SiteFeeder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Consumer;

/** Empties the hand-over into records. One thread may take firsts while another takes finals. */
final class ColdPath {
  private static final String DOUBTFUL_SITE =
      "the site file has placeholders or unlikely data, so distrust this: run check";

  private final HandOver handOver;
  private final List<FeederStatus> statuses;
  private final EventRecords[] records;
  private final EventAnalysis[] analyses;
  volatile String source;

  ColdPath(Site site, String source, HandOver handOver, List<FeederStatus> statuses) {
    this.source = source;
    this.handOver = handOver;
    this.statuses = statuses;
    records = new EventRecords[statuses.size()];
    analyses = new EventAnalysis[statuses.size()];
    for (int k = 0; k < records.length; k++) {
      SiteFeeder feeder = site.feeders().get(k);
      List<String> warnings =
          SiteReport.isDoubtful(site, feeder) ? List.of(DOUBTFUL_SITE) : List.of();
      records[k] = new EventRecords(feeder, () -> this.source);
      analyses[k] = new EventAnalysis(feeder.model(), site.monitorSettings(feeder), warnings);
    }
  }

  synchronized void drainFirsts(Consumer<Event> out) {
    for (FirstSlot slot = handOver.firsts.peek(); slot != null; slot = handOver.firsts.peek()) {
      long sinceNs = System.nanoTime() - slot.handedOverNanoTime;
      long handedOverNs = ChronoUnit.NANOS.between(Instant.EPOCH, Instant.now()) - sinceNs;
      statuses.get(slot.feeder).lastHandOverDelayNs = handedOverNs - slot.capturedNs;
      Event event = records[slot.feeder].of(analyses[slot.feeder].report(slot.first));
      handOver.firsts.release();
      out.accept(event);
    }
  }

  void drainRecordings(Consumer<Event> out) {
    SlotQueue<RecordingSlot> queue = handOver.recordings;
    for (RecordingSlot slot = queue.peek(); slot != null; slot = queue.peek()) {
      List<Event> events = analyse(slot);
      if (events.get(0).stage() == Event.Stage.FIRST) {
        statuses.get(slot.feeder).countFirst(slot.recording.delayNs());
      }
      queue.release();
      synchronized (this) {
        // A fault's first must be out before its final.
        drainFirsts(out);
        events.forEach(out);
      }
    }
  }

  private List<Event> analyse(RecordingSlot slot) {
    try {
      return analyses[slot.feeder].analyse(slot.recording).stream()
          .map(records[slot.feeder]::of)
          .toList();
    } catch (RuntimeException defect) {
      return List.of(records[slot.feeder].failed(slot.recording, defect));
    }
  }
}
