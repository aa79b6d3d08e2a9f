package io.faultline.ops.site;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The columns of each kind of CSV table. */
enum Columns {
  SECTIONS("from, to, length_km, conductor"),
  TURBINES("at, type");

  /** The optional column that lets several feeders share one table. */
  static final String FEEDER = "feeder";

  private static final Map<String, String> UNIT_WORDS =
      Map.of("miles", "mi", "mile", "mi", "feet", "ft", "metres", "m", "meters", "m");

  private final String example;

  Columns(String example) {
    this.example = example;
  }

  String example() {
    return example;
  }

  /** The column that names a conductor or a turbine type. */
  String lastKey() {
    return example.substring(example.lastIndexOf(' ') + 1);
  }

  List<String> keys() {
    return this == TURBINES
        ? List.of("at", "type")
        : Stream.concat(Stream.of("from", "to", "conductor"), Units.length().keySet().stream())
            .toList();
  }

  /** The first column that a header lacks; empty when it has them all. */
  String lacking(List<String> header) {
    boolean hasLength = header.stream().anyMatch(Units.length()::containsKey);
    return Stream.of(example.split(", "))
        .filter(key -> key.startsWith("length") ? !hasLength : !header.contains(key))
        .findFirst()
        .orElse("");
  }

  /** A heading as a key: "Length (feet)" is length_ft. */
  static String key(String heading) {
    String[] words =
        heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", " ").strip().split(" ", -1);
    return String.join(
        "_", Stream.of(words).map(word -> UNIT_WORDS.getOrDefault(word, word)).toList());
  }
}
