package io.faultline.ingest.record;

import java.util.Set;

/**
 * What a data file really holds, whatever its configuration declares.
 *
 * @param lost rows whose numbers are skipped
 * @param spanS from the first row to the last
 * @param rateHz the fastest, whether of a waveform or not; 0 when it cannot be told
 * @param longestStepS between two rows of one stretch of waveform; 0 when there is no waveform
 * @param magnitudes the currents and voltages that rise above zero and never go below it
 */
public record Contents(
    long samples,
    long lost,
    double spanS,
    double rateHz,
    double longestStepS,
    Set<AnalogChannel> magnitudes) {
  public boolean hasWaveform() {
    return longestStepS > 0;
  }
}
