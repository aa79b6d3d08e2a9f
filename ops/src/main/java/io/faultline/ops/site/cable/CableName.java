package io.faultline.ops.site.cable;

import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a cable's name says, such as "1000 kcmil Al", "4/0 AWG" or "NA2XS2Y 3x1x300/25 18/30 kV".
 *
 * @param classKv the cable's own rating, phase to phase; NaN when the name has none
 * @param insulationMm NaN when the name has none
 * @param thickInsulation whether it has the insulation level of 133 %
 * @param rubber whether its insulation is EPR, and not XLPE
 */
public record CableName(
    CoreSize core,
    @Nullable Metal metal,
    @Nullable ScreenSize screen,
    boolean threeCore,
    double classKv,
    double insulationMm,
    boolean thickInsulation,
    boolean rubber) {

  private static final double MM_PER_MIL = 0.0254;

  private static final String DECIMAL = "\\d{1,3}(?:\\.\\d)?";
  private static final Pattern VOLTAGE =
      Pattern.compile(
          "(?<![\\d.])(?:"
              + DECIMAL
              + " ?/ ?)?("
              + DECIMAL
              + ") ?(?:\\("
              + DECIMAL
              + "\\) ?)?kv\\b");
  private static final Pattern MILS = Pattern.compile("\\b(\\d{2,3}) ?mils?\\b");
  private static final Pattern THICK = Pattern.compile("\\b133 ?%");
  private static final Pattern RUBBER = Pattern.compile("epr\\b");
  private static final Pattern KCMIL = Pattern.compile("(?<![\\d.])(\\d{2,4}) ?-?kcmil");
  private static final Pattern AUGHT = Pattern.compile("(?<![\\d.])([1-4]) ?/ ?[0o](?![\\d.])");
  private static final Pattern GAUGE =
      Pattern.compile("(?<![\\d.])([1-6]) ?awg|#([1-6])(?= ?(?:al|cu|copper))");

  private static final Pattern METRIC_UNIT = Pattern.compile("\\d ?mm|\\d ?c? ?x ?\\(?\\d\\d");

  /** Counts of cables and cores, the size, its unit, its shape, and a screen after a slash. */
  private static final Pattern METRIC =
      Pattern.compile(
          "(?<![\\d.])((?:\\d ?c? ?x ?\\(?){0,3})(\\d{2,4})(?![\\d.]) ?(mm2|mm)?"
              + "(?: ?(?:rmv?|re)\\b)?(?: ?(al|cu))?\\)?(?: ?[/+] ?h?(\\d{1,3})(?: ?mm2)?)?");

  private static final Pattern METRIC_SCREEN =
      Pattern.compile("(?<![\\d.])(\\d{1,3}) ?mm2(?: (?:cu|copper))?|\\bh(\\d\\d)\\b");
  private static final Pattern SCREENS_METAL =
      Pattern.compile("\\b(?:cu|copper) (?:wire )?(?:screen|shield|neutral|cn)");
  private static final Pattern METAL =
      Pattern.compile(
          "(?<![a-z])(?:(al|alu|alum|alumini?um|aa|n?a2x\\w*|ax[a-z]{2,3})|cu|copper|n?2xs\\w*)(?![a-z])");
  private static final Pattern THREE_CORE = Pattern.compile("(?<![\\d/])3 ?[-/]?(?:c|cores?)\\b");
  private static final Pattern PARALLEL =
      Pattern.compile(
          "parallel|\\b[2-9] ?(?:/ ?|per )ph|\\b[2-9] (?:sets|runs)|^\\(?[24-9](?:\\)| ?x| ?-) ?\\(?\\d");
  private static final Pattern OVERHEAD =
      Pattern.compile(
          "(?<![a-z])(?:acsr|acss|accc|acar|aaac|aac|al[1-7]|st1a|ohl?|overhead)(?![a-z\\d])");

  /**
   * Reads a name. It needs a unit, or a form such as 4/0 or 3x1x300, because 500 alone could be in
   * kcmil or in mm2.
   *
   * @return empty when the text has no size in it
   * @throws UnknownSizeException when it has one, but is no cable that can be built
   */
  public static Optional<CableName> parse(String text) throws UnknownSizeException {
    Words words = new Words(text);
    boolean overhead = words.has(OVERHEAD);
    boolean parallel = words.has(PARALLEL);
    double classKv = number(words.take(VOLTAGE));
    double insulationMm = MM_PER_MIL * number(words.take(MILS));
    words.take(SCREENS_METAL);
    Optional<ScreenSize> screen = ScreenSize.take(words);
    if (words.has(KCMIL) || words.has(METRIC_UNIT) || words.has(AUGHT) || words.has(GAUGE)) {
      refuse(overhead, parallel);
    }
    Optional<CoreSize> american = american(words);
    Optional<MatchResult> metric = american.isPresent() ? Optional.empty() : metric(words);
    if (american.isEmpty() && metric.isEmpty()) {
      return Optional.empty();
    }
    CoreSize core =
        american.isPresent()
            ? american.get()
            : CoreSize.metric(Integer.parseInt(metric.get().group(2)));
    Optional<ScreenSize> inMm2 =
        metric
            .map(found -> found.group(5))
            .or(() -> words.take(METRIC_SCREEN).map(CableName::firstGroup))
            .map(Double::parseDouble)
            .filter(mm2 -> mm2 > 0)
            .map(ScreenSize::wires);
    boolean threeCore =
        words.has(THREE_CORE) || metric.filter(m -> m.group(1).matches("3\\D*")).isPresent();
    return Optional.of(
        new CableName(
            core,
            metal(metric.map(found -> found.group(4)).map(Words::new).orElse(words)),
            screen.or(() -> inMm2).orElse(null),
            threeCore,
            classKv,
            insulationMm,
            words.has(THICK),
            words.has(RUBBER)));
  }

  private static void refuse(boolean overhead, boolean parallel) throws UnknownSizeException {
    if (overhead) {
      throw new UnknownSizeException(
          "that is an overhead conductor, whose impedances depend on its poles. Give them under 'conductors'.");
    } else if (parallel) {
      throw new UnknownSizeException(
          "cables in parallel are not modelled, because a fault lies on only one of them. For a rough distance, give their joint sequence values under 'conductors'.");
    }
  }

  private static Optional<CoreSize> american(Words words) throws UnknownSizeException {
    if (words.has(KCMIL)) {
      return Optional.of(CoreSize.kcmil((int) number(words.take(KCMIL))));
    }
    return words
        .take(AUGHT)
        .map(found -> CoreSize.awg(1 - Integer.parseInt(found.group(1))))
        .or(
            () ->
                words.take(GAUGE).map(found -> CoreSize.awg(Integer.parseInt(firstGroup(found)))));
  }

  /** The first number that has a count before it or a unit after it. */
  private static Optional<MatchResult> metric(Words words) {
    Optional<MatchResult> found = words.take(METRIC);
    while (found.filter(m -> m.group(1).isEmpty() && m.group(3) == null).isPresent()) {
      found = words.take(METRIC);
    }
    return found;
  }

  private static @Nullable Metal metal(Words words) {
    return words
        .take(METAL)
        .map(m -> m.group(1) != null ? Metal.ALUMINIUM : Metal.COPPER)
        .orElse(null);
  }

  private static String firstGroup(MatchResult found) {
    return found.group(1) != null ? found.group(1) : found.group(2);
  }

  private static double number(Optional<MatchResult> found) {
    return found.map(match -> Double.parseDouble(match.group(1))).orElse(Double.NaN);
  }
}
