package io.faultline.locator.event;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.dsp.Symmetrical;
import io.faultline.dsp.detect.FaultClassifier;
import io.faultline.dsp.detect.VoltageLevels;
import io.faultline.dsp.estimate.PhasorWindow;
import io.faultline.dsp.estimate.SampleHistory;
import io.faultline.locator.model.Feeder;
import org.jspecify.annotations.Nullable;

/** Tells from the last cycle of a recording whether a fault left the feeder live. */
final class Aftermath {
  /** No relay and breaker together are this fast. */
  private static final double FASTEST_BREAKER_CYCLES = 1.25;

  /** A sinusoid that is this many times what surrounds it is a current, and not noise. */
  private static final double CLEAR_OF_NOISE = 2;

  /**
   * A live feeder carries at least this share of its charging current, whatever its turbines do.
   */
  private static final double LIVE_OF_CHARGING = 0.5;

  /** An open pole carries less than this share of the current that it had before the fault. */
  private static final double OPEN_OF_BEFORE = 0.1;

  private final PhasorWindow window = new PhasorWindow();
  private final double nominalVolts;
  private final double chargingAmps;
  private final double deadAmps;

  Aftermath(Feeder feeder, MonitorSettings settings) {
    nominalVolts = feeder.phaseVolts();
    double farads =
        feeder.sections().stream()
            .mapToDouble(s -> s.conductor().c1NfKm() * 1e-9 * s.lengthKm())
            .sum();
    chargingAmps = 2 * Math.PI * feeder.frequencyHz() * farads * nominalVolts;
    deadAmps = FaultClassifier.DEAD_OF_PICKUP * settings.pickup().currentA();
  }

  /** For a fault that was over at sample {@code end}; null when the samples cannot tell. */
  @Nullable Clearing clearing(EventRecording recording, FaultType type, long end) {
    SampleHistory history = recording.history;
    Onset onset = recording.onset;
    long to = history.count();
    long from = Math.max(end, to - history.samples(Windows.STEADY_CYCLES));
    if (!window.load(history, from, to, onset.beginning, onset.frequencyPu)) {
      return null;
    }
    Measurement after = window.measure(new Measurement());
    boolean allLive = true;
    for (int phase = 0; phase < 3; phase++) {
      if (!type.involves(phase)) {
        continue;
      }
      if (after.volts[phase].abs() < VoltageLevels.DEAD_PU * nominalVolts) {
        return Clearing.BREAKER;
      }
      allLive &= carries(phase, after.amps[phase], onset.preFault.amps[phase].abs());
    }
    if (allLive || end - onset.inception < history.samples(FASTEST_BREAKER_CYCLES)) {
      return Clearing.ITSELF;
    }
    // A feeder that carried nothing before the fault looks the same open or closed.
    boolean stopped =
        Symmetrical.smallest(after.amps)
            < OPEN_OF_BEFORE * Symmetrical.smallest(onset.preFault.amps);
    return stopped ? Clearing.BREAKER : null;
  }

  private boolean carries(int phase, Phasor amps, double ampsBefore) {
    double rms = amps.abs();
    boolean clear = rms > CLEAR_OF_NOISE * window.remainder(phase, amps);
    boolean charging = chargingAmps > 0 && rms > LIVE_OF_CHARGING * chargingAmps;
    boolean loaded = rms > OPEN_OF_BEFORE * ampsBefore;
    return (rms > deadAmps && (loaded || clear)) || (clear && charging);
  }
}
