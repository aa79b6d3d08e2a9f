package io.faultline.locator.path;

/** A place on a path: a step along it, which names a section, and a fraction of that section. */
public record PathPoint(int step, double fraction) {}
