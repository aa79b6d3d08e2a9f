package io.faultline.ingest;

import java.time.ZoneId;
import java.time.ZoneOffset;

/**
 * The measurements of one feeder.
 *
 * @param recordZone of the times in its records, where they do not give their own
 */
public record FeederInput(
    String name, ChannelMap currents, ChannelMap voltages, RecordClaim records, ZoneId recordZone) {
  /** For a feeder that claims no records, and whose relay is on UTC. */
  public FeederInput(String name, ChannelMap currents, ChannelMap voltages) {
    this(name, currents, voltages, RecordClaim.NONE, ZoneOffset.UTC);
  }
}
