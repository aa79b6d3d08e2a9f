package io.faultline.ops.study;

import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.Map;

/**
 * The stopping rule: the share of cases that have another within 10 A of fault current.
 *
 * <p>Currents are kept by bands 10 A wide. Two in one band are neighbours, and one alone in its
 * band can only have the extremes of the next bands, so the count is exact in bounded memory.
 */
final class Neighbours {
  static final double WITHIN_AMPS = 10;
  static final double ENOUGH_PERCENT = 99;

  private final Map<Long, DoubleSummaryStatistics> bands = new HashMap<>();
  private long cases;

  void add(double amps) {
    bands
        .computeIfAbsent((long) (amps / WITHIN_AMPS), band -> new DoubleSummaryStatistics())
        .accept(amps);
    cases++;
  }

  double percent() {
    long lonely =
        bands.entrySet().stream().filter(band -> lonely(band.getKey(), band.getValue())).count();
    return 100.0 * (cases - lonely) / cases;
  }

  private boolean lonely(long band, DoubleSummaryStatistics amps) {
    DoubleSummaryStatistics below = bands.get(band - 1);
    DoubleSummaryStatistics above = bands.get(band + 1);
    return amps.getCount() == 1
        && (below == null || amps.getMin() - below.getMax() > WITHIN_AMPS)
        && (above == null || above.getMin() - amps.getMax() > WITHIN_AMPS);
  }
}
