package io.faultline.ingest.record;

import io.faultline.ingest.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A first pass over the rows, which finds their number and their real rates. */
final class ContentsScan {
  /** Stamps are rounded, so a rate is measured over this many rows. */
  private static final int RATE_ROWS = 256;

  private final Configuration config;
  private final Timeline timeline;
  private final List<String> warnings = new ArrayList<>();
  private final List<AnalogChannel> neverNegative;
  private final Set<AnalogChannel> positive = new HashSet<>();
  private long samples;

  private double rateHz;
  private double longestStepS;
  private double runS;
  private int runRows;

  ContentsScan(Configuration config, double slowestHz) {
    this.config = config;
    timeline = new Timeline(config, slowestHz);
    neverNegative = new ArrayList<>(config.analogs());
    neverNegative.removeIf(channel -> channel.quantity() == Quantity.OTHER);
  }

  Contents scan(RecordSource source) throws IOException, InputException {
    String file = source.dataName();
    double beforeS = 0;
    try (Rows rows = source.rows().open()) {
      while (rows.next()) {
        if (timeline.advance(rows.number(), rows.stamp())) {
          take((timeline.timeS - beforeS) / (double) (1 + timeline.lostBefore));
          beforeS = timeline.timeS;
          if (timeline.isWaveform) {
            noteSigns(rows);
          }
        }
      }
      warnings.addAll(rows.warnings());
    }
    endRun();
    warnings.addAll(timeline.warnings());
    if (config.timedByStamps() && timeline.dropped() > samples / 10) {
      throw new InputException(
          file
              + ": the record declares no sampling rate, and its time stamps are missing or do not rise. Write the rate into the configuration, or export the record again.");
    } else if (samples == 0) {
      throw new InputException(file + " holds no samples. Copy or export the record again.");
    }
    if (samples + timeline.lost() != config.declaredSamples()) {
      warnings.add(
          "the record declares %d samples and holds %d; those that are there were used."
              .formatted(config.declaredSamples(), samples));
    }
    positive.retainAll(neverNegative);
    return new Contents(samples, timeline.lost(), beforeS, rateHz, longestStepS, positive);
  }

  List<String> warnings() {
    return warnings;
  }

  private void noteSigns(Rows rows) {
    for (int c = neverNegative.size() - 1; c >= 0; c--) {
      double value = neverNegative.get(c).value(rows);
      if (value < 0) {
        neverNegative.remove(c);
      } else if (value
          > (neverNegative.get(c).quantity() == Quantity.VOLTAGE ? TimeBase.LEAST_LIVE_VOLTS : 0)) {
        positive.add(neverNegative.get(c));
      }
    }
  }

  private void take(double stepS) {
    rateHz = Math.max(rateHz, timeline.rateHz());
    if (timeline.follows && timeline.isWaveform) {
      longestStepS = Math.max(longestStepS, stepS);
    }
    if (samples++ > 0 && config.timedByStamps()) {
      double meanS = runS / runRows;
      if (runRows == RATE_ROWS || Math.abs(stepS - meanS) > 0.2 * meanS + config.stampS()) {
        endRun();
      }
      runS += stepS;
      runRows++;
    }
  }

  /** A short run is a glitch in the stamps, unless there is no other. */
  private void endRun() {
    if (runRows >= Timeline.LEAST_PER_CYCLE || (runRows > 0 && rateHz == 0)) {
      rateHz = Math.max(rateHz, runRows / runS);
    }
    runS = 0;
    runRows = 0;
  }
}
