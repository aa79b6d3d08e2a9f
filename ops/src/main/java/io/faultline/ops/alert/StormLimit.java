package io.faultline.ops.alert;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Decides when the next message may go. Whatever has to wait is summarised in it. */
final class StormLimit {
  static final int AT_ONCE = 5;
  static final Duration WINDOW = Duration.ofHours(1);
  static final Duration SUMMARY_INTERVAL = Duration.ofMinutes(15);

  private final Deque<Long> sentNs = new ArrayDeque<>();
  private final Map<String, Long> tripSentNs = new HashMap<>();

  /** A feeder's first trip never waits, whatever storm of other news there has been. */
  boolean allows(Set<String> trippedFeeders, long nowNs) {
    return sentNs.size() < AT_ONCE
        || nowNs - sentNs.getFirst() >= WINDOW.toNanos()
        || nowNs - sentNs.getLast() >= SUMMARY_INTERVAL.toNanos()
        || trippedFeeders.stream()
            .map(tripSentNs::get)
            .anyMatch(ns -> ns == null || nowNs - ns >= SUMMARY_INTERVAL.toNanos());
  }

  void sent(Set<String> trippedFeeders, long nowNs) {
    sentNs.addLast(nowNs);
    if (sentNs.size() > AT_ONCE) {
      sentNs.removeFirst();
    }
    trippedFeeders.forEach(feeder -> tripSentNs.put(feeder, nowNs));
  }
}
