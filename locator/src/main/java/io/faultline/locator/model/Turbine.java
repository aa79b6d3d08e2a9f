package io.faultline.locator.model;

/** A turbine at a node. */
public record Turbine(String at, TurbineType type) {}
