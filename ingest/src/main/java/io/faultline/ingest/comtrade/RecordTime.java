package io.faultline.ingest.comtrade;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The dates and times of a configuration. A wrong one is a warning, as the waveforms still hold.
 */
final class RecordTime {
  private static final Pattern DATE = Pattern.compile("(\\d{1,4})[-/.](\\d{1,2})[-/.](\\d{1,4})");
  private static final Pattern TIME =
      Pattern.compile("([01]?\\d|2[0-3]):([0-5]?\\d):([0-5]?\\d|60)(?:[.,:](\\d{0,9})\\d*)?");
  private static final Pattern ZONE =
      Pattern.compile("(?i)([-+]?)(0?\\d|1[0-4])(?:[h:]([0-5]?\\d)?)?");

  private RecordTime() {}

  static Instant parse(ConfigLine line, boolean monthFirst, Consumer<String> warnings) {
    String text = line.field(0).replace(" ", "");
    Optional<LocalDate> date = date(text, monthFirst);
    if (date.isEmpty()) {
      date = date(text, !monthFirst);
      warnings.accept(
          "%s: the date '%s' is impossible with the %s first, and was read as %s. Distances do not depend on it."
              .formatted(
                  line.place(), text, monthFirst ? "month" : "day", date.orElse(LocalDate.EPOCH)));
    }
    Instant midnight = date.orElse(LocalDate.EPOCH).atStartOfDay().toInstant(ZoneOffset.UTC);
    Matcher time = time(line);
    if (!time.matches()) {
      warnings.accept(
          "%s: the time '%s' is impossible, and was read as midnight. Distances do not depend on it."
              .formatted(line.place(), line.field(1)));
      return midnight;
    }
    if (time.group(3).length() == 1) {
      warnings.accept(
          "%s: the time '%s' has one digit of seconds, which was read as 0%s. Distances do not depend on it."
              .formatted(line.place(), line.field(1), time.group(3)));
    }
    String fraction = time.group(4) == null ? "" : time.group(4);
    return midnight
        .plusSeconds(3600L * group(time, 1) + 60L * group(time, 2) + group(time, 3))
        .plusNanos(Long.parseLong((fraction + "000000000").substring(0, 9)));
  }

  /** With more than six decimals in its times, a record's stamps count nanoseconds. */
  static boolean hasNanoseconds(ConfigLine line) {
    Matcher time = time(line);
    return time.matches() && time.group(4) != null && time.group(4).length() > 6;
  }

  /** How far the record's times are ahead of UTC, from a time code such as -5h30. */
  static Optional<Duration> zone(ConfigLine line) {
    Matcher zone = ZONE.matcher(line.field(0));
    if (!zone.matches()) {
      return Optional.empty();
    }
    Duration size =
        Duration.ofHours(group(zone, 2)).plusMinutes(zone.group(3) == null ? 0 : group(zone, 3));
    return Optional.of(zone.group(1).equals("-") ? size.negated() : size);
  }

  private static Matcher time(ConfigLine line) {
    String decimals = line.field(2).isEmpty() ? "" : "." + line.field(2);
    return TIME.matcher(line.field(1).replace(" ", "") + decimals);
  }

  private static Optional<LocalDate> date(String text, boolean monthFirst) {
    Matcher date = DATE.matcher(text);
    if (!date.matches()) {
      return Optional.empty();
    }
    boolean yearFirst = date.group(1).length() == 4;
    int year = group(date, yearFirst ? 1 : 3);
    int month = group(date, monthFirst && !yearFirst ? 1 : 2);
    int day = group(date, yearFirst ? 3 : monthFirst ? 2 : 1);
    year += year >= 100 ? 0 : year < 70 ? 2000 : 1900;
    try {
      return year < 1970 || year > 2200
          ? Optional.empty()
          : Optional.of(LocalDate.of(year, month, day));
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  private static int group(Matcher matcher, int group) {
    return Integer.parseInt(matcher.group(group));
  }
}
