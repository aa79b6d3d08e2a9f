package io.faultline.ingest.stream;

/**
 * Lays held readings out by their counts, across a wrap and past stray frames, and fits the time
 * between samples to their capture stamps.
 *
 * <p>A frame can be stamped late but never early. So the fit is the closest line that lies under
 * every stamp, which batches and stalls do not tilt as they would a least-squares line.
 */
final class CountLine {
  /** The position of a reading that does not belong to the run. */
  static final int STRAY = Integer.MIN_VALUE;

  /** Counts further apart than this belong to different runs. */
  private static final int NEAR = 256;

  /** A wrap gives the rate only when few samples were lost across it. */
  private static final int NEAR_WRAP = 16;

  /** How far out of order a reading may have come. */
  private static final int LOOK_BACK = 64;

  private static final int FRAMES_OF_A_NEW_RUN = 6;

  /** Each reading's distance in samples from the start of the run. */
  final int[] positions;

  /** The first and the last reading of the run; what came before it is of no use. */
  int start, end;

  /** The count at which the run was seen to go back to 0, or 0. */
  int wrap;

  /** The fitted time between samples; NaN with too few frames. */
  double periodNs;

  /** The time that the fit covers, and how far the stamps lie above it on average. */
  double spanNs, scatterNs;

  private final HeldReadings held;
  private final int[] points;
  private int pointCount;

  CountLine(HeldReadings held) {
    this.held = held;
    positions = new int[held.capacity()];
    points = new int[held.capacity()];
  }

  void place() {
    for (int from = 0; from >= 0; ) {
      from = placeFrom(from);
    }
  }

  /** Returns the reading at which a new run takes over, or -1. */
  private int placeFrom(int first) {
    start = end = first;
    positions[first] = wrap = 0;
    int strayFrames = 0;
    for (int i = first + 1; i < held.size; i++) {
      boolean alike = held.get(i).layout == held.get(first).layout;
      int step = alike ? step(held.get(end).count, held.get(i).count) : STRAY;
      if (step == STRAY) {
        positions[i] = STRAY;
        if (held.get(i).opensFrame && ++strayFrames == FRAMES_OF_A_NEW_RUN) {
          return end + 1;
        }
      } else {
        positions[i] = positions[end] + step;

        end = i;
        strayFrames = 0;
      }
    }
    return -1;
  }

  private int step(int from, int to) {
    int step = to - from;
    if (step >= -NEAR && step <= NEAR) {
      return step;
    }
    for (int rate : RateFinder.STANDARD_HZ) {
      int wrapped = SmpCnt.shortest(step, rate);
      if (from < rate && to < rate && Math.abs(wrapped) <= NEAR) {
        wrap = wrapped > 0 && wrapped <= NEAR_WRAP ? rate : wrap;
        return wrapped;
      }
    }
    return Math.abs((short) step) <= NEAR ? (short) step : STRAY;
  }

  /**
   * The reading with the run's first sample. A corrupt count has no successor, and is passed over.
   */
  int firstEntry() {
    int last = Math.min(end, start + LOOK_BACK);
    int first = -1;
    for (int i = start; i <= last; i++) {
      if (positions[i] != STRAY
          && (first < 0 || positions[i] < positions[first])
          && isFollowed(i, last)) {
        first = i;
      }
    }
    return first < 0 ? start : first;
  }

  private boolean isFollowed(int entry, int last) {
    for (int i = start; i <= last; i++) {
      if (positions[i] == positions[entry] + 1 && i - entry < NEAR_WRAP) {
        return true;
      }
    }
    return false;
  }

  void fit() {
    choosePoints();
    periodNs = Double.NaN;
    spanNs = scatterNs = 0;
    if (pointCount < 2) {
      return;
    }
    double meanPosition = 0;
    double meanNs = 0;
    for (int p = 0; p < pointCount; p++) {
      meanPosition += (double) positions[points[p]] / pointCount;
      meanNs += sinceStartNs(points[p]) / pointCount;
    }
    // The best line touches the stamps on both sides of their middle.
    double shortNs = 100;
    double longNs = 1e9;
    while (longNs > shortNs * 1.00001) {
      periodNs = Math.sqrt(shortNs * longNs);
      if (positions[earliest(periodNs)] > meanPosition) {
        longNs = periodNs;
      } else {
        shortNs = periodNs;
      }
    }
    spanNs = sinceStartNs(points[pointCount - 1]) - sinceStartNs(points[0]);
    scatterNs = meanNs - meanPosition * periodNs - residualNs(earliest(periodNs), periodNs);
  }

  /** The stamp that position 0 would have had in the promptest frame. */
  long arrivalNs(double samplePeriodNs) {
    double residualNs = pointCount == 0 ? 0 : residualNs(earliest(samplePeriodNs), samplePeriodNs);
    return held.get(start).stampNs + (long) residualNs;
  }

  /** Only frames whose predecessor came too: a corrupt count must not pull the line. */
  private void choosePoints() {
    pointCount = 0;
    for (int i = start + 1; i <= end; i++) {
      if (held.get(i).opensFrame && positions[i] != STRAY && follows(i)) {
        points[pointCount++] = i;
      }
    }
  }

  /** Whether the sample before this reading's is among the readings just before it. */
  private boolean follows(int entry) {
    for (int i = entry - 1; i >= Math.max(start, entry - LOOK_BACK); i--) {
      if (positions[i] == positions[entry] - 1) {
        return true;
      }
    }
    return false;
  }

  private int earliest(double samplePeriodNs) {
    int earliest = points[0];
    double leastNs = Double.MAX_VALUE;
    for (int p = 0; p < pointCount; p++) {
      double residualNs = residualNs(points[p], samplePeriodNs);
      if (residualNs < leastNs) {
        leastNs = residualNs;
        earliest = points[p];
      }
    }
    return earliest;
  }

  private double residualNs(int entry, double samplePeriodNs) {
    return sinceStartNs(entry) - positions[entry] * samplePeriodNs;
  }

  private double sinceStartNs(int entry) {
    return (double) (held.get(entry).stampNs - held.get(start).stampNs);
  }
}
