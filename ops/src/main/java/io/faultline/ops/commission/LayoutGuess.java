package io.faultline.ops.commission;

import io.faultline.ops.commission.Listing.Layout;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Which channels of a stream are currents and which are voltages. The wire does not say, so this
 * goes by the waveforms and by the custom that currents come first.
 */
final class LayoutGuess {
  private static final int LE_CHANNELS = 8;

  /** A phase voltage of a 6 kV system, in 9-2LE counts; few feeders carry as many milliamperes. */
  private static final double LEAST_VOLTAGE_COUNTS = 3.3e5;

  private LayoutGuess() {}

  /** From each channel's wave, in counts. */
  static Layout of(List<Optional<Sinusoid>> waves, boolean float32) {
    List<Integer> starts = new ArrayList<>();
    List<ThreePhase> sets = new ArrayList<>();
    for (int first = 1; first + 2 <= waves.size(); first++) {
      Optional<ThreePhase> set = balanced(waves.subList(first - 1, first + 2));
      if (set.isPresent() && (starts.isEmpty() || first >= starts.get(starts.size() - 1) + 3)) {
        starts.add(first);
        sets.add(set.get());
      }
    }
    boolean voltagesAlone =
        sets.size() == 1 && counts(sets.get(0), float32) > 3 * LEAST_VOLTAGE_COUNTS;
    if (waves.size() == LE_CHANNELS
        && List.of(1, 5).containsAll(starts)
        && !(voltagesAlone && starts.contains(1))) {
      // 64 bytes can also be eight currents.
      boolean sure =
          starts.contains(5) && counts(sets.get(sets.size() - 1), float32) > LEAST_VOLTAGE_COUNTS;
      return new Layout(
          List.of(from(1)),
          List.of(from(5)),
          sure ? "the 9-2LE layout" : "9-2LE assumed: no high voltage confirms it",
          sure);
    } else if (starts.isEmpty()) {
      return byCount(waves.size());
    }
    return bySets(starts, sets, voltagesAlone);
  }

  /** The last set, and any of its size, are the voltages. */
  private static Layout bySets(List<Integer> starts, List<ThreePhase> sets, boolean voltagesAlone) {
    ThreePhase last = sets.get(sets.size() - 1);
    boolean hasVoltages = sets.size() > 1 || starts.get(0) > 3 || voltagesAlone;
    List<List<Integer>> currents = new ArrayList<>();
    List<List<Integer>> voltages = new ArrayList<>();
    for (int i = 0; i < sets.size(); i++) {
      boolean likeLast = Math.abs(sets.get(i).mean() / last.mean() - 1) < 0.05;
      (hasVoltages && likeLast ? voltages : currents).add(from(starts.get(i)));
    }
    if (currents.isEmpty() && starts.get(0) > 3) {
      currents.add(from(1));
    }
    return new Layout(currents, voltages, "a guess from the waveforms", false);
  }

  /** The size of a set in 9-2LE counts, were it a voltage. */
  private static double counts(ThreePhase set, boolean float32) {
    return set.mean() * (float32 ? 100 : 1);
  }

  private static Optional<ThreePhase> balanced(List<Optional<Sinusoid>> three) {
    return ThreePhase.ofClear(three)
        .filter(set -> set.isEvenlySpaced() && set.smallest() > 0.6 * set.largest());
  }

  private static Layout byCount(int channels) {
    int voltagesAt = channels % 4 == 0 ? channels - 3 : channels - 2;
    return new Layout(
        channels >= 3 ? List.of(from(1)) : List.of(),
        channels >= 6 ? List.of(from(voltagesAt)) : List.of(),
        "a guess from the number of channels",
        false);
  }

  private static List<Integer> from(int first) {
    return List.of(first, first + 1, first + 2);
  }
}
