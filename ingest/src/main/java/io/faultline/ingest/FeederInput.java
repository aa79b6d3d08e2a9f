package io.faultline.ingest;

/** The measurements of one feeder. */
public record FeederInput(
    String name, ChannelMap currents, ChannelMap voltages, RecordClaim records) {
  /** For a feeder that claims no records. */
  public FeederInput(String name, ChannelMap currents, ChannelMap voltages) {
    this(name, currents, voltages, RecordClaim.NONE);
  }
}
