package io.faultline.captures.sim;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a circuit's symmetric matrix has entries, as its terminals are eliminated from the last to
 * the first. A feeder is numbered from the bus outwards, so each row stays a few entries long.
 */
final class Sparsity {
  /** Row n has the entries from {@code start[n]} up to {@code start[n + 1]}. */
  final int[] start;

  /** Of each entry below the diagonal; rising within a row. */
  final int[] column;

  /** For each row from the last, and each pair of its entries: the entry that the pair changes. */
  final int[] fill;

  Sparsity(int terminals, List<CircuitPart> elements) {
    List<Set<Integer>> rows = Stream.<Set<Integer>>generate(TreeSet::new).limit(terminals).toList();
    elements.forEach(element -> element.joins().forEach(group -> join(rows, group)));
    for (int n = terminals - 1; n > 0; n--) {
      join(rows, rows.get(n).stream().mapToInt(Integer::intValue).toArray());
    }
    start = new int[terminals + 1];
    for (int n = 0; n < terminals; n++) {
      start[n + 1] = start[n] + rows.get(n).size();
    }
    column = rows.stream().flatMap(Set::stream).mapToInt(Integer::intValue).toArray();
    IntStream.Builder changed = IntStream.builder();
    for (int n = terminals - 1; n > 0; n--) {
      for (int k = start[n]; k < start[n + 1]; k++) {
        for (int m = start[n]; m < k; m++) {
          changed.add(entry(column[k], column[m]));
        }
      }
    }
    fill = changed.build().toArray();
  }

  private static void join(List<Set<Integer>> rows, int[] group) {
    for (int row : group) {
      for (int other : group) {
        if (other != CircuitPart.EARTH && other < row) {
          rows.get(row).add(other);
        }
      }
    }
  }

  int terminals() {
    return start.length - 1;
  }

  int entry(int row, int lower) {
    return Arrays.binarySearch(column, start[row], start[row + 1], lower);
  }
}
