package io.faultline.locator;

import io.faultline.dsp.FaultType;
import java.util.List;
import java.util.Map;

/**
 * A fault's places with their intervals.
 *
 * @param candidates at least one, the likeliest first
 * @param equallyLikely whether the first two candidates fit too much alike to be ranked
 * @param methodsKm each method that applies, along the first candidate's path
 * @param dominantError what widens the first candidate's interval the most
 */
public record Estimate(
    FaultType type,
    Method method,
    double resistanceOhm,
    List<Candidate> candidates,
    boolean equallyLikely,
    Map<Method, Double> methodsKm,
    ErrorSource dominantError) {

  /**
   * A place.
   *
   * @param node the far node of its section
   * @param lowKm with {@code highKm}, a 95 % interval
   * @param misfit chi-squared; 0 for a place that explains the measurement exactly
   */
  public record Candidate(
      int node, double distanceKm, double lowKm, double highKm, double misfit) {}
}
