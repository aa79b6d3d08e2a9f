package io.faultline.ops.site.sheet;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * A column's heading, such as "Cable Length (ft)".
 *
 * @param words in lower case, without the unit or any punctuation
 * @param unit such as ft, mm2 or kw; empty when it names none
 */
record Heading(String words, String unit) {
  static final List<String> LENGTH_UNITS = List.of("km", "m", "mi", "ft", "kft");

  private static final Map<String, String> UNITS =
      Map.of(
          "km", "km|kilomet(?:re|er)s?",
          "m", "m|met(?:re|er|ro)s?",
          "mi", "mi|miles?",
          "ft", "ft|feet|foot|lf",
          "kft", "kft",
          "mm2", "mm2|mm|sqmm",
          "kcmil", "kcmil|mcm|awg",
          "mw", "mw",
          "kw", "kw");

  /** These tell a reader how to take the values, and the values show it by themselves. */
  private static final Pattern REMARK =
      Pattern.compile("in|or|sq|deg|degrees?|dec|decimal|dd|dms|wgs|wgs84|84|nad83|ea|each|approx");

  private static final int LONGEST = 100;

  static Heading of(String text) {
    List<String> words = new ArrayList<>();
    String unit = "";
    String plain =
        Normalizer.normalize(
                text.substring(0, Math.min(text.length(), LONGEST)), Normalizer.Form.NFKC)
            .replaceAll("(?<=\\p{Ll}{2})(?=\\p{Lu})", " ")
            .toLowerCase(Locale.ROOT)
            .replace("#", " no ");
    for (String word : plain.split("[^\\p{L}\\p{N}]+", 0)) {
      Optional<String> named =
          UNITS.keySet().stream()
              .filter(key -> word.matches(UNITS.getOrDefault(key, key)))
              .findAny();
      if (named.isPresent()) {
        unit = named.get();
      } else if (!word.isEmpty() && !REMARK.matcher(word).matches()) {
        words.add(word);
      }
    }
    return new Heading(String.join(" ", words), unit);
  }

  /** Whether it could stand in a row of units, where a dash means that a column has none. */
  boolean isOnlyAUnit() {
    return words.matches("|units?|no|qty|count|text|n a");
  }
}
