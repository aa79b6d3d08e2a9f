package io.faultline.ops.commission;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What a turbine's model name says of it. */
final class TurbineModels {
  /** Such as the 4.2 of V150-4.2, or the 3 of "3 MW". */
  private static final Pattern MEGAWATTS =
      Pattern.compile("(?i)(?<![\\d.,])(\\d{1,2}[.,]\\d{1,3}(?![\\d.,]| ?kw)|\\d{1,2}(?= ?mw))");

  /** Such as the 3600 of N117/3600. No rotor is 500 m across. */
  private static final Pattern KILOWATTS =
      Pattern.compile("(?<![\\d.,])([5-9]\\d0|[1-9]\\d{2,3}[05])(?![\\d.,])");

  private static final Pattern FULL_CONVERTER =
      Pattern.compile(
          "(?i)\\b(enercon|goldwind|gw ?\\d|e-?\\d{2,3}\\b|swt|dd\\b|haliade|type[ -]?(4|iv)\\b|full|pms?g\\b)");

  private static final Pattern DOUBLY_FED =
      Pattern.compile(
          "(?i)\\b(ge(\\b|\\d)|nordex|n\\d{2,3}\\b|gamesa|g\\d{2,3}\\b|sg ?\\d|acciona|aw ?\\d|senvion|repower|mm ?\\d|type[ -]?(3|iii)\\b|dfig|doubly)");

  private static final Pattern VESTAS = Pattern.compile("(?i)\\bv ?(\\d{2,3})\\b");

  /** Vestas went over to full converters above its 2 MW platform, except in the V90. */
  private static final double LARGEST_DOUBLY_FED_VESTAS_MW = 2.2;

  private TurbineModels() {}

  static OptionalDouble ratedMw(String model) {
    Matcher mw = MEGAWATTS.matcher(model);
    Matcher kw = KILOWATTS.matcher(model);
    if (mw.find()) {
      return OptionalDouble.of(Double.parseDouble(mw.group(1).replace(',', '.')));
    }
    return kw.find()
        ? OptionalDouble.of(Integer.parseInt(kw.group(1)) / 1000.0)
        : OptionalDouble.empty();
  }

  /** The site file's {@code kind} that is usual for the maker and the size. */
  static Optional<String> kind(String model, double ratedMw) {
    Matcher vestas = VESTAS.matcher(model);
    if (FULL_CONVERTER.matcher(model).find()) {
      return Optional.of("full_converter");
    } else if (vestas.find()) {
      boolean older = ratedMw <= LARGEST_DOUBLY_FED_VESTAS_MW || vestas.group(1).equals("90");
      return Optional.of(older ? "doubly_fed" : "full_converter");
    }
    return DOUBLY_FED.matcher(model).find() ? Optional.of("doubly_fed") : Optional.empty();
  }
}
