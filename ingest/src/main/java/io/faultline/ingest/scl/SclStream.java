package io.faultline.ingest.scl;

import io.faultline.ingest.record.Quantity;
import java.util.List;

/**
 * One sampled value control block. A text that the file does not give is empty.
 *
 * @param perCycle whether {@code rate} counts samples in a cycle, not in a second
 * @param appId in hexadecimal, as is {@code vlan}
 * @param warnings messages that do not name the stream
 */
public record SclStream(
    String svId,
    String ied,
    String mac,
    String appId,
    String vlan,
    int rate,
    boolean perCycle,
    List<DatasetValue> channels,
    List<String> warnings) {

  /**
   * One value of the dataset.
   *
   * @param phase A, B, C or N where the file says so; else empty
   * @param instance the number of its logical node; 0 when it has none
   * @param scale primary units a count; NaN when the file gives none
   */
  public record DatasetValue(
      String name, Quantity quantity, String phase, int instance, double scale, boolean float32) {}
}
