package io.faultline.ops.event;

import io.faultline.dsp.FaultType;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One record about a fault or a disturbance.
 *
 * @param time the inception
 * @param decided the newest sample that had been read when the record was made
 * @param location null for a {@code withdrawn} or a {@code disturbance}
 * @param reason why there is no location, in an operator's words; null when there is one
 * @param evidence the samples behind the record; null for a {@code first}
 */
public record Event(
    String id,
    Stage stage,
    String feeder,
    String source,
    Instant time,
    Instant decided,
    @Nullable Location location,
    @Nullable String reason,
    List<String> warnings,
    @Nullable Evidence evidence) {

  /** What a record says about its event. */
  public enum Stage {
    FIRST,
    FINAL,
    WITHDRAWN,
    DISTURBANCE;

    /** The name in the record. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Where a fault is.
   *
   * @param durationMs null for a {@code first}, and when the fault outlasted the recording
   * @param candidates at least one, the likeliest first
   * @param equallyLikely whether the data cannot rank several candidates
   * @param methods kilometres by each method that applies; empty for a {@code first}
   * @param uncertainty what dominates the interval, such as "the zero-sequence line data"
   */
  public record Location(
      FaultType type,
      double resistanceOhm,
      @Nullable Double durationMs,
      List<Place> candidates,
      boolean equallyLikely,
      String method,
      Map<String, Double> methods,
      @Nullable String uncertainty) {

    public double distanceKm() {
      return candidates.get(0).distanceKm();
    }
  }

  /**
   * A place that explains the fault.
   *
   * @param offsetKm past {@code from}
   * @param lowKm with {@code highKm}, a 95 % interval of the distance; null for a {@code first}
   */
  public record Place(
      String from,
      String to,
      double offsetKm,
      double distanceKm,
      @Nullable Double lowKm,
      @Nullable Double highKm) {}
}
