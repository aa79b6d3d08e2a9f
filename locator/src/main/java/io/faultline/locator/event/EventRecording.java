package io.faultline.locator.event;

import io.faultline.dsp.Verdict;
import io.faultline.dsp.estimate.SampleHistory;
import java.time.Instant;

/** A finished event and its samples. It is reused, so that the hot path allocates none. */
public final class EventRecording {
  final Onset onset;
  final SampleHistory history;

  /** What the hot path made of it. */
  Verdict verdict = Verdict.TOO_SHORT;

  boolean firstSent;

  /** The end of the first window that showed no fault any more; -1 when it still stood. */
  long goneAt;

  long decidedNs;

  /** An empty one, to copy into. */
  public EventRecording() {
    this(new Onset(), new SampleHistory());
  }

  EventRecording(Onset onset, SampleHistory history) {
    this.onset = onset;
    this.history = history;
  }

  public void copyFrom(EventRecording other) {
    onset.copyFrom(other.onset);
    history.copyFrom(other.history);
    verdict = other.verdict;
    firstSent = other.firstSent;
    goneAt = other.goneAt;
    decidedNs = other.decidedNs;
  }

  /** Whether the event had a first distance on the hot path. */
  public boolean firstSent() {
    return firstSent;
  }

  /** The inception of a fault that had a first distance; otherwise when anything first changed. */
  public Instant time() {
    return onset.time(firstSent ? onset.inception : onset.beginning);
  }

  /** The newest sample that had been read when the event was closed. */
  public Instant decided() {
    return Onset.instant(decidedNs);
  }

  /** From the inception to that sample. */
  public long delayNs() {
    return decidedNs - onset.timeNs(onset.inception);
  }
}
