package io.faultline.ops.pipeline;

import static io.faultline.dsp.SampleHistory.VA;
import static io.faultline.dsp.Symmetrical.POSITIVE;

import io.faultline.dsp.ChangeTrigger;
import io.faultline.dsp.FrequencyTracker;
import io.faultline.dsp.Phasor;
import io.faultline.dsp.RecursiveDft;
import io.faultline.dsp.SampleHistory;
import io.faultline.dsp.Symmetrical;
import io.faultline.ingest.Sample;
import io.faultline.ops.site.Site;
import io.faultline.ops.site.SiteFeeder;

/** One feeder's work on every sample: history, DFT and trigger. */
final class FeederWatch {
  private static final int UNUSUAL = ~Sample.TEST;

  /** After a longer gap, what came before it says nothing about what follows. */
  private static final int LONGEST_GAP_CYCLES = 10;

  /** Beyond any power system, and small enough that sums of squares stay finite. */
  private static final double GREATEST_VALUE = 1e9;

  private static final double OFF_FREQUENCY_PU = 0.025;

  final FeederStatus status = new FeederStatus();
  private final SampleHistory history = new SampleHistory();
  private final RecursiveDft dft = new RecursiveDft(history);
  private final ChangeTrigger currentTrigger;
  private final ChangeTrigger voltageTrigger;
  private final FrequencyTracker frequency;
  private final Supervision supervision;
  private final OpenEvent event;
  private final Phasor[] phases = Phasor.array(3);
  private final Phasor[] sequenceVolts = Phasor.array(3);
  private final double nominalHz;
  private final boolean acbRotation;
  private boolean running;
  private boolean offFrequency;
  private long missingRun;
  private int missingInCycle;

  FeederWatch(Site site, int index, HandOver handOver) {
    SiteFeeder feeder = site.feeders().get(index);
    double volts = feeder.model().phaseVolts();
    nominalHz = site.frequencyHz();
    acbRotation = site.acbRotation();
    currentTrigger = new ChangeTrigger(history, 0, feeder.pickup().currentA());
    voltageTrigger = new ChangeTrigger(history, VA, volts * feeder.pickup().voltagePercent() / 100);
    frequency = new FrequencyTracker(0.3 * volts);
    supervision = new Supervision(volts, feeder.pickup().currentA());
    event = new OpenEvent(site, index, history, handOver, status);
  }

  void accept(Sample s) {
    double size = s.ia * s.ia + s.ib * s.ib + s.ic * s.ic + s.va * s.va + s.vb * s.vb + s.vc * s.vc;
    boolean sane = size < GREATEST_VALUE * GREATEST_VALUE;
    if ((s.flags & UNUSUAL) == 0 && sane && running && missingRun == 0) {
      add(s, 0);
    } else if (!addUnusual(s, sane)) {
      return;
    }
    boolean cycleEnded = dft.update();
    boolean currentChanged = currentTrigger.fires(dft.currentChangeSq());
    boolean voltageChanged = voltageTrigger.fires(dft.voltageChangeSq());
    if (currentChanged || voltageChanged) {
      long inception = (currentChanged ? currentTrigger : voltageTrigger).inception();
      event.surge(s, currentChanged, inception, frequency.frequencyPu());
    }
    if (event.isOpen()) {
      event.advance(s);
    }
    if (cycleEnded) {
      endCycle(s);
    }
  }

  /** With B and C exchanged, an ACB system is an ABC one to all that follows. */
  private void add(Sample s, int mark) {
    if (acbRotation) {
      history.add(s.ia, s.ic, s.ib, s.va, s.vc, s.vb, mark);
    } else {
      history.add(s.ia, s.ib, s.ic, s.va, s.vb, s.vc, mark);
    }
  }

  /** Says whether the history has grown. */
  private boolean addUnusual(Sample s, boolean sane) {
    if ((s.flags & Sample.END) != 0) {
      event.close();
      event.forgetTrip();
      running = false;
      offFrequency = false;
      return false;
    }
    boolean missing = !sane || (s.flags & (Sample.LOST | Sample.BAD_QUALITY)) != 0;
    boolean stale =
        missingRun > 0
            && (missingRun > history.samples(LONGEST_GAP_CYCLES)
                || history.count() - missingRun < history.perCycle());
    if (!running || (s.flags & Sample.RESTART) != 0 || (stale && !missing)) {
      restart(s.rateHz);
    }
    if (missing) {
      history.addMissing((s.flags & Sample.LOST) != 0 ? SampleHistory.LOST : SampleHistory.BAD);
      missingRun++;
      missingInCycle++;
    } else {
      add(s, (s.flags & Sample.BRIDGED) != 0 ? SampleHistory.BRIDGED : 0);
      missingRun = 0;
    }
    return true;
  }

  private void restart(double rateHz) {
    event.close();
    history.restart(rateHz / nominalHz);
    dft.restart();
    currentTrigger.restart();
    voltageTrigger.restart();
    frequency.restart(history);
    running = true;
    missingRun = 0;
    missingInCycle = 0;
  }

  private void endCycle(Sample s) {
    double amps = readPhases(0);
    currentTrigger.endCycle(amps, event.isOpen());
    voltageTrigger.endCycle(readPhases(VA), event.isOpen());
    Symmetrical.toSequences(phases, 0, sequenceVolts);
    if (event.isFrozen() || missingInCycle > 0) {
      frequency.hold();
    } else {
      frequency.update(sequenceVolts[POSITIVE]);
    }
    if (!event.isOpen()) {
      watchFrequency(s);
    }
    String blind =
        supervision.judge(
            sequenceVolts, amps, frequency.frequencyPu(), 3 * missingInCycle > history.perCycle());
    status.update(amps, sequenceVolts[POSITIVE].abs(), nominalHz * frequency.frequencyPu(), blind);
    missingInCycle = 0;
  }

  private void watchFrequency(Sample s) {
    double deviationPu = Math.abs(frequency.frequencyPu() - 1);
    if (deviationPu > OFF_FREQUENCY_PU && !offFrequency) {
      event.reportOffFrequency(s, frequency.frequencyPu());
    }
    offFrequency = deviationPu > (offFrequency ? OFF_FREQUENCY_PU / 2 : OFF_FREQUENCY_PU);
  }

  /** Returns the largest. */
  private double readPhases(int firstChannel) {
    for (int phase = 0; phase < 3; phase++) {
      dft.phasor(firstChannel + phase, phases[phase]);
    }
    return Symmetrical.largest(phases);
  }
}
