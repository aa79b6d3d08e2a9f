package io.faultline.ops.study;

import io.faultline.dsp.FaultType;
import java.util.List;
import java.util.OptionalInt;

/**
 * What a study of accuracy is to do.
 *
 * @param cases empty to go on until the stopping rule holds
 * @param families of fault, equally likely
 * @param ohms the fault resistances, equally likely
 */
public record Plan(
    TestBench bench,
    long seed,
    OptionalInt cases,
    List<Place> places,
    List<FaultType.Family> families,
    List<Double> ohms,
    Arcs arcs) {

  /** Whether each fault has an arc in series with its resistance. */
  public enum Arcs {
    NONE,
    /** Until the breaker opens. */
    LASTING,
    /** For half a cycle to two cycles, after which it goes out by itself. */
    STRIKES
  }
}
