package io.faultline.ingest.record;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A channel's unit, with its factor to amperes or volts. */
public record ChannelUnit(Quantity quantity, double factor) {
  private static final Pattern SPELLING =
      Pattern.compile(
          "(?<prefix>k|kilo|к|千|m|milli|mega)?"
              + "(?:(?<amperes>a|amps?|amp[eè]res?|а|安培?)|v|volts?|voltios?|в|伏特?)"
              + "(?:prim(?:ary)?|pri|sec(?:ondary)?|peak|pk|ac)?");

  public static ChannelUnit parse(String text) {
    String bare = text.replaceAll("[\\s_.()\\[\\]-]", "");
    Matcher match = SPELLING.matcher(bare.toLowerCase(Locale.ROOT));
    if (!match.matches()) {
      return new ChannelUnit(Quantity.OTHER, 1);
    }
    double factor =
        switch (String.valueOf(match.group("prefix"))) {
          case "k", "kilo", "к", "千" -> 1e3;
          case "milli" -> 1e-3;
          case "mega" -> 1e6;
          case "m" -> bare.equals("MV") ? 1e6 : 1e-3;
          default -> 1;
        };
    return new ChannelUnit(
        match.group("amperes") == null ? Quantity.VOLTAGE : Quantity.CURRENT, factor);
  }
}
