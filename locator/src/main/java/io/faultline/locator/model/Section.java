package io.faultline.locator.model;

/** A uniform run of conductor between two nodes; {@code from} is the one nearer the bus. */
public record Section(String from, String to, double lengthKm, Conductor conductor) {}
