package io.faultline.ingest;

/** The measurements of one feeder. */
public record FeederInput(String name, ChannelMap currents, ChannelMap voltages) {}
