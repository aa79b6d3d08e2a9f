package io.faultline.locator.model;

import java.util.List;

/** Where the phases of an overhead line hang. The line is taken as never transposed. */
public record Tower(Position a, Position b, Position c) implements Construction {

  /** Across the line, and above the ground. */
  public record Position(double xM, double yM) {}

  /** Between two phases, each 0 to 2. */
  public double spacingM(int phase, int other) {
    List<Position> all = List.of(a, b, c);
    return Math.hypot(all.get(phase).xM - all.get(other).xM, all.get(phase).yM - all.get(other).yM);
  }
}
