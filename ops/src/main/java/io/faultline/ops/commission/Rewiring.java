package io.faultline.ops.commission;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One of the 48 ways to connect three channels.
 *
 * @param order for each true phase, the phase of the site file that carries it
 * @param reversed a bit for each phase of the site file whose sign is wrong
 */
record Rewiring(List<Integer> order, int reversed) {
  static final Rewiring NONE = new Rewiring(List.of(0, 1, 2), 0);
  static final int ALL_PHASES = 0b111;

  static List<Rewiring> all() {
    List<Rewiring> all = new ArrayList<>();
    for (int first = 0; first < 3; first++) {
      for (int step = 1; step <= 2; step++) {
        for (int reversed = 0; reversed <= ALL_PHASES; reversed++) {
          all.add(
              new Rewiring(List.of(first, (first + step) % 3, (first + 2 * step) % 3), reversed));
        }
      }
    }
    return all;
  }

  /** The true phases, if this is how {@code measured} is connected. */
  ThreePhase undo(ThreePhase measured) {
    return new ThreePhase(
        order.stream()
            .map(p -> isReversed(p) ? measured.get(p).negate() : measured.get(p))
            .toList());
  }

  /** How many slips it takes. One wrong star point reverses all three phases. */
  int slips() {
    return (reversed == ALL_PHASES ? 1 : Integer.bitCount(reversed))
        + Math.max(0, moved().size() - 1);
  }

  /** The phases that are not in their place. */
  List<Integer> moved() {
    return IntStream.range(0, 3).filter(phase -> order.get(phase) != phase).boxed().toList();
  }

  List<Integer> reversedPhases() {
    return IntStream.range(0, 3).filter(this::isReversed).boxed().toList();
  }

  /** The site file's channels in the order that cures the swap. */
  <T> List<T> reorder(List<T> channels) {
    return order.stream().map(channels::get).toList();
  }

  private boolean isReversed(int phase) {
    return (reversed & (1 << phase)) != 0;
  }

  /** Such as "phase B", or "phases B and C". */
  static String names(List<Integer> phases) {
    return phases.stream()
        .map(phase -> "ABC".substring(phase, phase + 1))
        .collect(Collectors.joining(" and ", phases.size() == 1 ? "phase " : "phases ", ""));
  }
}
