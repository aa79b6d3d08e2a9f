package io.faultline.locator.model;

import java.util.Comparator;
import java.util.List;

/**
 * A uniform run of conductor between two nodes; {@code from} is the one nearer the bus.
 *
 * @param splices kept in order from {@code from}
 */
public record Section(
    String from, String to, double lengthKm, Conductor conductor, List<Splice> splices) {

  public Section {
    splices = splices.stream().sorted(Comparator.comparingDouble(Splice::offsetKm)).toList();
  }

  /** A section with no known splices. */
  public Section(String from, String to, double lengthKm, Conductor conductor) {
    this(from, to, lengthKm, conductor, List.of());
  }
}
