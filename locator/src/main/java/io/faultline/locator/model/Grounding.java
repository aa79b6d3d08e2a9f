package io.faultline.locator.model;

/** A grounding transformer at a node, on the feeder's side of the current transformers. */
public record Grounding(String at, double r0Ohm, double x0Ohm) {}
