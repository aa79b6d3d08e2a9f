package io.faultline.ops.study;

import java.util.DoubleSummaryStatistics;
import org.HdrHistogram.Histogram;

/** A set of percentages in bounded memory: exact mean and maximum, and quantiles to 1 %. */
final class Spread {
  private static final double COUNTS_PER_PERCENT = 1e6;

  private final DoubleSummaryStatistics exact = new DoubleSummaryStatistics();
  private final Histogram histogram = new Histogram(2);

  void add(double percent) {
    exact.accept(percent);
    histogram.recordValue(Math.round(percent * COUNTS_PER_PERCENT));
  }

  long count() {
    return exact.getCount();
  }

  /** NaN when there is no value, as for the others. */
  double mean() {
    return count() == 0 ? Double.NaN : exact.getAverage();
  }

  double max() {
    return count() == 0 ? Double.NaN : exact.getMax();
  }

  double percentile(double percent) {
    return count() == 0
        ? Double.NaN
        : Math.min(histogram.getValueAtPercentile(percent) / COUNTS_PER_PERCENT, max());
  }
}
