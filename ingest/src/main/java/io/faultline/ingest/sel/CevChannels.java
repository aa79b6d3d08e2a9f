package io.faultline.ingest.sel;

import io.faultline.ingest.record.AnalogChannel;
import io.faultline.ingest.record.ChannelUnit;
import io.faultline.ingest.record.Quantity;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a report's headings, such as IA, IAW(A), VA(kV) and VAkV. */
final class CevChannels {
  private static final Pattern HEADING = Pattern.compile("(?i)(.*?) ?(?:\\((.*)\\)|(kV|kA))?");

  /** The line relays add currents in per unit, such as IAL and IAR1, and give those no unit. */
  private static final Pattern CURRENT = Pattern.compile("(?i)I[ABCGNPR123][WXYZSTU1-4]?");

  private static final Pattern VOLTAGE = Pattern.compile("(?i)V(?:[ABC]{1,2}|[SNG])[WXYZV1-4]?");

  /** A primary voltage that stays below this number is in kilovolts. */
  private static final double MOST_KV = 1000;

  private CevChannels() {}

  /** {@code peak} is the largest magnitude in the heading's column. */
  static AnalogChannel of(int number, String heading, double peak, CevHeader header) {
    Matcher parts = HEADING.matcher(heading);
    String name = parts.matches() ? parts.group(1) : heading;
    String unit =
        !parts.matches()
            ? ""
            : Objects.toString(parts.group(2), Objects.toString(parts.group(3), ""));
    boolean secondary = header.get("PRIM_VAL").equalsIgnoreCase("NO");
    if (unit.isEmpty() && CURRENT.matcher(name).matches()) {
      unit = "A";
    } else if (unit.isEmpty() && VOLTAGE.matcher(name).matches()) {
      unit = secondary || peak >= MOST_KV ? "V" : "kV";
    }
    ChannelUnit parsed = ChannelUnit.parse(unit);
    double ratio =
        secondary
            ? header.number(
                (parsed.quantity() == Quantity.CURRENT ? "CTR_" : "PTR_")
                    + name.toUpperCase(Locale.ROOT))
            : 1;
    // A sinusoid's peak reads as its rms value.
    double gain =
        parsed.quantity() == Quantity.OTHER
            ? 1
            : Math.sqrt(2) * parsed.factor() * (ratio > 0 ? ratio : 1);
    return new AnalogChannel(
        number, name, "", "", unit, parsed.quantity(), gain, 0, 0, peak, ratio > 0);
  }
}
