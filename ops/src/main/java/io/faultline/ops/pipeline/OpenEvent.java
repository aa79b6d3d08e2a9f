package io.faultline.ops.pipeline;

import io.faultline.dsp.FrequencyTracker;
import io.faultline.dsp.SampleHistory;
import io.faultline.dsp.Symmetrical;
import io.faultline.dsp.Verdict;
import io.faultline.ingest.Sample;
import io.faultline.locator.Fix;
import io.faultline.ops.site.Site;
import io.faultline.ops.site.SiteFeeder;

/**
 * An event from its trigger to its hand-over, on the hot path. It looks once at the cycle budget,
 * and then every half cycle until the fault has gone.
 */
final class OpenEvent {
  /** The merging unit's filter and the fault's travelling waves need this long to pass. */
  static final double SETTLING_CYCLES = 0.15;

  private static final double PRE_FAULT_CYCLES = 2;
  private static final double PRE_FAULT_GUARD_CYCLES = 0.2;
  static final double PRE_FAULT_REACH_CYCLES = PRE_FAULT_CYCLES + PRE_FAULT_GUARD_CYCLES;
  private static final int PRE_FAULT_TRIES = 6;

  /** The true inception can be this much before the first sample that shows it. */
  private static final double BUDGET_MARGIN_CYCLES = 0.1;

  private static final double SHORTEST_WINDOW_CYCLES = 1.02;

  private static final double LOOK_WINDOW_CYCLES = 1.25;
  private static final double LONGEST_FIRST_WINDOW_CYCLES = 2;
  private static final double LONGEST_EVENT_CYCLES = SampleHistory.CYCLES - 10;
  private static final int CALM_LOOKS_TO_CLOSE = 5;
  private static final double LEAST_SATURATION = 0.03;
  private static final double RECOVERED_PU = 0.9;
  private static final long RECLOSE_NS = 60_000_000_000L;

  private final SampleHistory history;
  private final HandOver handOver;
  private final FeederStatus status;
  private final WindowJudge judge;
  private final Onset onset = new Onset();
  private final Fix fix;
  private final double cycleBudget;
  private final long budgetNs;
  private boolean open;
  private boolean firstSent;
  private boolean looked;
  private boolean judged;
  private boolean faultSeen;
  private Verdict verdict = Verdict.TOO_SHORT;
  private long nextLook;
  private long goneAt;
  private int calmLooks;
  private long newestNs;
  private long lastTripNs;

  OpenEvent(Site site, int index, SampleHistory history, HandOver handOver, FeederStatus status) {
    SiteFeeder feeder = site.feeders().get(index);
    this.history = history;
    this.handOver = handOver;
    this.status = status;
    judge = new WindowJudge(feeder, site.accuracy());
    fix = new Fix(feeder.model().ends().size());
    onset.feeder = index;
    cycleBudget = site.cycleBudget();
    budgetNs = budgetNs(site);
    forgetTrip();
  }

  static long budgetNs(Site site) {
    return Math.round(site.cycleBudget() * 1e9 / site.frequencyHz());
  }

  boolean isOpen() {
    return open;
  }

  /** Whether an open event has frozen the state before it, which the frequency is part of. */
  boolean isFrozen() {
    return open && onset.hasPreFault;
  }

  /** So that the next input's first fault is not taken for a reclose. */
  void forgetTrip() {
    lastTripNs = Long.MIN_VALUE / 2;
  }

  /** A trigger fired: an event starts, or one that has shown no fault is given a new inception. */
  void surge(Sample sample, boolean inCurrent, long inception, double frequencyPu) {
    if (open && (!looked || faultSeen)) {
      return;
    }
    if (open && inCurrent && verdict == Verdict.VOLTAGE_ONLY) {
      // The frozen voltages are from before a fuse blew, and would vouch for a VT that is dead.
      close();
    }
    if (!open) {
      begin(sample, inception, frequencyPu);
    }
    onset.inception = inception;
    looked = false;
    calmLooks = 0;
    nextLook = inception + history.samples(cycleBudget - BUDGET_MARGIN_CYCLES);
  }

  void reportOffFrequency(Sample sample, double frequencyPu) {
    begin(sample, history.count() - 1, frequencyPu);
    verdict =
        FrequencyTracker.implausible(frequencyPu) ? Verdict.WRONG_FREQUENCY : Verdict.OFF_FREQUENCY;
    close();
  }

  private void begin(Sample sample, long inception, double frequencyPu) {
    open = true;
    firstSent = false;
    judged = false;
    faultSeen = false;
    goneAt = -1;
    newestNs = sample.newestNs;
    onset.beginning = inception;
    onset.inception = inception;
    onset.clockSample = history.count() - 1;
    onset.clockNs = sample.timeNs;
    onset.rateHz = sample.rateHz;
    onset.frequencyPu = frequencyPu;
    onset.reclosing = Math.abs(sample.timeNs - lastTripNs) < RECLOSE_NS;
    onset.test = (sample.flags & Sample.TEST) != 0;
    onset.shaken = false;
    onset.hasPreFault = freezePreFault();
    verdict = onset.hasPreFault ? Verdict.CUT_SHORT : Verdict.NO_PRE_FAULT;
  }

  private boolean freezePreFault() {
    int length = history.samples(PRE_FAULT_CYCLES);
    long to = onset.beginning - history.samples(PRE_FAULT_GUARD_CYCLES);
    for (int tries = 0; tries < PRE_FAULT_TRIES; tries++, to -= length / 2) {
      if (judge.measure(history, onset, to - length, to)) {
        onset.preFault.set(judge.measured);
        judge.locator.freeze(onset.preFault, onset.reclosing);
        return true;
      }
    }
    return false;
  }

  /** Takes each sample of an open event, after the history has. */
  void advance(Sample sample) {
    newestNs = sample.newestNs;
    long now = history.count();
    // Samples that were read but held back use up the budget too.
    long held = looked ? 0 : (long) ((sample.newestNs - sample.timeNs) * sample.rateHz * 1e-9);
    if (now + held < nextLook
        || now - onset.inception < history.samples(SETTLING_CYCLES + SHORTEST_WINDOW_CYCLES)) {
      return;
    }
    if (!onset.hasPreFault) {
      close();
      return;
    }
    note(look(sample, now), now);
    looked = true;
    nextLook = now + history.samples(0.5);
    if (calmLooks >= CALM_LOOKS_TO_CLOSE
        || now - onset.beginning >= history.samples(LONGEST_EVENT_CYCLES)) {
      close();
    }
  }

  private Verdict look(Sample sample, long now) {
    double cycles = looked ? LOOK_WINDOW_CYCLES : LONGEST_FIRST_WINDOW_CYCLES;
    long from =
        Math.max(onset.inception + history.samples(SETTLING_CYCLES), now - history.samples(cycles));
    if (firstSent) {
      return judge.classify(history, onset, from, now);
    }
    Verdict seen = judge.locate(history, onset, from, now, LEAST_SATURATION, fix);

    if (seen == Verdict.FAULT) {
      handOverFirst(sample);
    }
    return seen;
  }

  private void note(Verdict seen, long now) {
    if (!judged || seen.ahead()) {
      verdict = seen;
      judged = seen != Verdict.BAD_DATA;
    }
    boolean elsewhere = seen == Verdict.BEHIND_BUS || seen == Verdict.VOLTAGE_ONLY;
    onset.shaken |= !firstSent && (elsewhere || (seen == Verdict.GENERATION_LOST && !faultSeen));
    faultSeen |= seen == Verdict.FAULT || seen == Verdict.TOO_SHORT;
    boolean standing = seen == Verdict.FAULT || seen == Verdict.TOO_SHORT || seen.ahead();
    if (standing) {
      calmLooks = 0;
      goneAt = -1;
    } else if (seen != Verdict.BAD_DATA || !firstSent) {
      goneAt = goneAt < 0 ? now : goneAt;
      calmLooks = firstSent || !voltageIsDown() ? calmLooks + 1 : 0;
    }
  }

  /** A fault elsewhere stays one event until it is cleared, and its clearing starts no other. */
  private boolean voltageIsDown() {
    return Symmetrical.smallest(judge.measured.volts)
        < RECOVERED_PU * Symmetrical.smallest(onset.preFault.volts);
  }

  private void handOverFirst(Sample sample) {
    FirstSlot slot = handOver.firsts.claim();
    if (slot == null) {
      return;
    }
    slot.onset.copyFrom(onset);
    slot.fix.copyFrom(fix);
    slot.doubts.survey(history, onset, history.count());
    slot.doubts.noteCurrents(judge);
    slot.decidedNs = sample.newestNs;
    slot.capturedNs = sample.capturedNs;
    slot.handedOverNanoTime = System.nanoTime();
    status.countFirst(sample.newestNs - onset.timeNs(onset.inception), budgetNs);
    handOver.firsts.publish();
    handOver.fresh = true;
    firstSent = true;
  }

  /** Hands over the event, if one is open. */
  void close() {
    if (!open) {
      return;
    }
    open = false;
    lastTripNs = firstSent ? newestNs : lastTripNs;
    Recording slot = handOver.recordings.claim();
    if (slot == null) {
      status.droppedEvents.incrementAndGet();
      return;
    }
    slot.onset.copyFrom(onset);
    slot.history.copyFrom(history);
    slot.verdict = verdict;
    slot.firstSent = firstSent;
    slot.goneAt = goneAt;
    slot.decidedNs = newestNs;
    handOver.recordings.publish();
    handOver.fresh = true;
  }
}
