package io.faultline.ingest.record;

import io.faultline.ingest.InputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A record's time base, held against the one clock that cannot be mistyped: its voltages.
 *
 * @param config as declared, or with the time base on which the voltages have a power frequency
 * @param problem empty unless the time base is absurd, and none that fits was found
 */
record TimeBase(Configuration config, Optional<String> problem) {
  /** Less than this is the noise of a dead input, even on a VT's secondary side. */
  static final double LEAST_LIVE_VOLTS = 10;

  private static final double LOWEST_HZ = 40;
  private static final double HIGHEST_HZ = 70;
  private static final int MOST_ROWS = 20_000;

  /** A wave has to swing this far, as a share of its peak, for a zero crossing to count. */
  private static final double SWING = 0.3;

  /** Cycles count as a clock when most are this close to their median. */
  private static final double REGULAR_WITHIN = 0.1;

  private static final int FEWEST_CYCLES = 3;

  /** The length of one cycle. */
  private record Cycle(double rows, double stamps) {}

  static TimeBase of(RecordSource source, Consumer<String> warnings)
      throws IOException, InputException {
    Configuration config = source.config();
    // Of several rates, a slow one would show the voltages' alias.
    Optional<Cycle> measured = config.segments().size() == 1 ? cycle(source) : Optional.empty();
    if (measured.isEmpty()) {
      return new TimeBase(config, Optional.empty());
    }
    Cycle cycle = measured.get();
    double hz =
        config.timedByStamps()
            ? 1 / (cycle.stamps * config.stampS())
            : config.segments().get(0).rateHz() / cycle.rows;
    if (isPowerFrequency(hz) || !Double.isFinite(hz)) {
      return new TimeBase(config, Optional.empty());
    }
    String absurd =
        "by the record's %s, its voltages would have %s Hz"
            .formatted(config.timedByStamps() ? "time stamps" : "sampling rate", plain(hz));
    for (double stampS :
        List.of(config.stampS(), 1e3 * config.stampS(), 1e-3 * config.stampS(), 1e-6, 1e-9)) {
      if (isPowerFrequency(1 / (cycle.stamps * stampS))) {
        warnings.accept(
            "%s. It was timed by its stamps, at %s microseconds each, which gives %s Hz."
                .formatted(absurd, plain(stampS * 1e6), plain(1 / (cycle.stamps * stampS))));
        return new TimeBase(
            config.timedBy(List.of(new Configuration.Segment(0, config.declaredSamples())), stampS),
            Optional.empty());
      }
    }
    return new TimeBase(
        config,
        Optional.of(
            absurd
                + ", so its time base is wrong and it cannot be judged. It has about %s samples a cycle: correct the rate, or export the record again."
                    .formatted(plain(cycle.rows))));
  }

  private static boolean isPowerFrequency(double hz) {
    return hz >= LOWEST_HZ && hz <= HIGHEST_HZ;
  }

  private static String plain(double value) {
    return new BigDecimal(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  private static Optional<Cycle> cycle(RecordSource source) throws IOException, InputException {
    List<PhaseSet> sets = PhaseFinder.find(source.config(), Quantity.VOLTAGE);
    if (sets.isEmpty()) {
      return Optional.empty();
    }
    List<AnalogChannel> phases = sets.get(0).channels();
    double[][] volts = new double[phases.size()][MOST_ROWS];
    double[] stamps = new double[MOST_ROWS];
    int count = 0;
    try (Rows rows = source.rows().open()) {
      for (; count < MOST_ROWS && rows.next(); count++) {
        stamps[count] = rows.stamp();
        for (int p = 0; p < volts.length; p++) {
          volts[p][count] = phases.get(p).value(rows);
        }
      }
    }
    int filled = count;
    return Stream.of(volts)
        .flatMap(phase -> cycle(Arrays.copyOf(phase, filled), stamps).stream())
        .findFirst();
  }

  private static Optional<Cycle> cycle(double[] volts, double[] stamps) {
    double swing =
        SWING * Arrays.stream(volts).filter(Double::isFinite).map(Math::abs).max().orElse(0);
    List<Cycle> cycles = new ArrayList<>();
    double lastRow = Double.NaN;
    double lastStamp = Double.NaN;
    boolean low = false;
    for (int n = 1; n < volts.length; n++) {
      low |= volts[n - 1] < -swing;
      if (low && volts[n] > swing) {
        double back = (volts[n] - swing) / (volts[n] - volts[n - 1]);
        double stamp = stamps[n] - back * (stamps[n] - stamps[n - 1]);
        cycles.add(new Cycle(n - back - lastRow, stamp - lastStamp));
        lastRow = n - back;
        lastStamp = stamp;
        low = false;
      }
    }
    cycles.removeIf(cycle -> Double.isNaN(cycle.rows));
    if (cycles.size() < FEWEST_CYCLES || swing < SWING * LEAST_LIVE_VOLTS) {
      return Optional.empty();
    }
    cycles.sort(Comparator.comparingDouble(Cycle::rows));
    Cycle median = cycles.get(cycles.size() / 2);
    double regularRows =
        cycles.stream()
            .mapToDouble(Cycle::rows)
            .filter(rows -> Math.abs(rows / median.rows - 1) < REGULAR_WITHIN)
            .sum();
    return regularRows > volts.length / 2.0 ? Optional.of(median) : Optional.empty();
  }
}
