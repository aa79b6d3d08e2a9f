package io.faultline.locator.model;

/** Where the phases of an overhead line hang. The line is taken as never transposed. */
public record Tower(Position a, Position b, Position c) implements Construction {

  /** Across the line, and above the ground. */
  public record Position(double xM, double yM) {}
}
