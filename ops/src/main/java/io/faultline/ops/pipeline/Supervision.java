package io.faultline.ops.pipeline;

import static io.faultline.dsp.Symmetrical.NEGATIVE;
import static io.faultline.dsp.Symmetrical.POSITIVE;

import io.faultline.dsp.FaultClassifier;
import io.faultline.dsp.FrequencyTracker;
import io.faultline.dsp.Phasor;
import io.faultline.dsp.Symmetrical;
import org.jspecify.annotations.Nullable;

/** Notices a feeder that has gone blind although its samples still arrive. */
final class Supervision {
  /** Longer than a fault elsewhere should last. */
  private static final int PERSISTENT_CYCLES = 30;

  // Fields, not literals: a literal is allocated when it is first reached, which would be hot.
  private static final String[] REASONS = {
    "its samples are lost or of bad quality",
    "every value in its stream is zero: check the merging unit's inputs",
    "current flows but there is no voltage: check the VT circuit",
    "its voltages rotate the wrong way: check phase_rotation and the positions",
    "its voltages are unbalanced: check for a blown VT fuse",
    "its waveform's frequency is not the site's: check frequency_hz"
  };

  private final double nominalVolts;
  private final double pickupAmps;
  private int suspectCycles;

  Supervision(double nominalVolts, double pickupAmps) {
    this.nominalVolts = nominalVolts;
    this.pickupAmps = pickupAmps;
  }

  /** Takes each cycle's state, and returns the reason for a lasting blindness or null. */
  @Nullable String judge(
      Phasor[] sequenceVolts, double amps, double frequencyPu, boolean mostlyMissing) {
    String reason =
        FrequencyTracker.implausible(frequencyPu)
            ? REASONS[5]
            : suspicion(sequenceVolts, amps, mostlyMissing);
    suspectCycles = reason == null ? 0 : Math.min(suspectCycles + 1, PERSISTENT_CYCLES);
    return suspectCycles == PERSISTENT_CYCLES ? reason : null;
  }

  private @Nullable String suspicion(Phasor[] volts, double amps, boolean mostlyMissing) {
    double largestVolts = Symmetrical.largest(volts);
    if (mostlyMissing) {
      return REASONS[0];
    }
    if (largestVolts + amps < 1e-6) {
      return REASONS[1];
    }
    if (largestVolts < 0.3 * nominalVolts) {
      return amps > pickupAmps / 2 ? REASONS[2] : null;
    }
    if (volts[NEGATIVE].abs() > 2 * volts[POSITIVE].abs()) {
      return REASONS[3];
    }
    return volts[NEGATIVE].abs() > FaultClassifier.UNBALANCED * volts[POSITIVE].abs()
        ? REASONS[4]
        : null;
  }
}
