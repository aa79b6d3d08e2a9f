package io.faultline.ingest.comtrade;

import io.faultline.ingest.InputException;
import io.faultline.ingest.record.AnalogChannel;
import io.faultline.ingest.record.ChannelUnit;
import io.faultline.ingest.record.Configuration;
import io.faultline.ingest.record.Configuration.Segment;
import io.faultline.ingest.record.Quantity;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a configuration by the shape of its lines, since the revision year is often wrong. */
final class ConfigParser {
  private static final int MAX_ANALOGS = 2000;
  private static final int MAX_STATUS = 20_000;
  private static final int MAX_SEGMENTS = 999;
  private static final int MAX_LINE = 2000;
  private static final double MAX_SKEW_US = 5000;
  private static final int FIELDS_1991 = 10;
  private static final int FIELDS_1999 = 13;
  private static final Pattern COUNTS =
      Pattern.compile("(?i)\\d+\\W*?([,;\\t])\\W*\\d+\\s*A\\W*\\d+\\s*D");

  private final String file;
  private final Iterator<String> lines;
  private final Consumer<String> warnings;
  private final char separator;
  private int lineNumber;
  private boolean shapeOf1991 = true;

  private ConfigParser(String text, String file, int linesBefore, Consumer<String> warnings) {
    this.file = file;
    this.warnings = warnings;
    lines = text.lines().iterator();
    lineNumber = linesBefore;
    Matcher counts = COUNTS.matcher(text).region(0, Math.min(text.length(), MAX_LINE));
    separator = counts.find() ? counts.group(1).charAt(0) : ',';
  }

  static Configuration parse(String text, String file, int linesBefore, Consumer<String> warnings)
      throws InputException {
    return new ConfigParser(text, file, linesBefore, warnings).parse();
  }

  private Configuration parse() throws InputException {
    ConfigLine identity = next("the station's name");
    // A recorder with no names leaves the first line empty.
    boolean nameless =
        identity.field(1).matches("(?i)\\d+A") && identity.field(2).matches("(?i)\\d+D");
    ConfigLine counts = nameless ? identity : next("the channel counts");
    List<String> names = new ArrayList<>(nameless ? List.of() : identity.fields());
    String revision =
        names.size() > 2 && names.get(names.size() - 1).matches("\\d{4}")
            ? names.remove(names.size() - 1)
            : "1991";
    String device = names.size() > 1 ? names.remove(names.size() - 1) : "";
    int statusCount = count(counts, 2, "D", MAX_STATUS);
    List<AnalogChannel> analogs = channels(count(counts, 1, "A", MAX_ANALOGS), statusCount);
    double lineHz = lineFrequency();
    List<Segment> segments = segments();
    ConfigLine startLine = next("the start time");
    ConfigLine triggerLine = next("the trigger time");
    DataFormat format = format(next("the data format"));
    double stampS = timeMultiplier() * (RecordTime.hasNanoseconds(startLine) ? 1e-9 : 1e-6);
    Optional<Duration> timeCode = RecordTime.zone(nextIfAny());
    Duration zone = timeCode.orElse(Duration.ZERO);
    boolean monthFirst = shapeOf1991 && revision.equals("1991");
    Instant start = RecordTime.parse(startLine, monthFirst, warnings).minus(zone);
    Instant trigger = RecordTime.parse(triggerLine, monthFirst, warning -> {}).minus(zone);
    return new Configuration(
        String.join(",", names),
        device,
        "COMTRADE",
        revision,
        analogs,
        statusCount,
        lineHz,
        segments,
        start,
        trigger,
        timeCode.isPresent(),
        format.name(),
        stampS);
  }

  private static int count(ConfigLine line, int field, String letter, int limit)
      throws InputException {
    String digits = line.field(field).toUpperCase(Locale.ROOT).replace(letter, "").strip();
    if (!digits.matches("\\d{1,18}")) {
      throw line.wrong("a COMTRADE configuration has its channel counts here, such as 8,6A,2D");
    }
    if (Long.parseLong(digits) > limit) {
      throw line.wrong(
          "the limit is " + MAX_ANALOGS + " analog and " + MAX_STATUS + " status channels");
    }
    return Integer.parseInt(digits);
  }

  private List<AnalogChannel> channels(int analogCount, int statusCount) throws InputException {
    List<AnalogChannel> analogs = new ArrayList<>();
    for (int number = 1; number <= analogCount; number++) {
      analogs.add(analog(number, withWholeName(next("analog channel " + number))));
    }
    for (int number = 1; number <= statusCount; number++) {
      ConfigLine line = next("status channel " + number);
      if (line.fields().size() < 2) {
        throw line.wrong(
            "the counts promise status channel " + number + " of " + statusCount + " here");
      }
    }
    return List.copyOf(analogs);
  }

  /** A comma in a channel's name moves every later field along; the unit shows by how many. */
  private static ConfigLine withWholeName(ConfigLine line) {
    int extra = line.fields().size() - FIELDS_1999;
    if (extra <= 0 || ChannelUnit.parse(line.field(4 + extra)).quantity() == Quantity.OTHER) {
      return line;
    }
    List<String> fields = new ArrayList<>(line.fields());
    List<String> parts = fields.subList(1, 2 + extra);
    String name = String.join(",", parts);
    parts.clear();
    fields.add(1, name);
    return new ConfigLine(line.place(), line.text(), fields);
  }

  private AnalogChannel analog(int number, ConfigLine line) throws InputException {
    int size = line.fields().size();
    String side = line.field(12).toUpperCase(Locale.ROOT);
    boolean hasRatio = line.numberOr(10, 0) > 0 && line.numberOr(11, 0) > 0;
    if (size < 7
        || size > FIELDS_1999
        || (size > FIELDS_1991 && !side.matches("[PS].*") && !(side.isEmpty() && hasRatio))) {
      throw line.wrong(
          "analog channel "
              + number
              + " should have 10 fields, or 13 that end in P or S, and no decimal commas");
    }
    shapeOf1991 &= size <= FIELDS_1991;
    ChannelUnit unit = ChannelUnit.parse(line.field(4));
    double ratio =
        side.startsWith("S") && hasRatio ? line.numberOr(10, 1) / line.numberOr(11, 1) : 1;
    double factor = unit.factor() * ratio;
    return new AnalogChannel(
        number,
        line.field(1),
        line.field(2),
        line.field(3),
        line.field(4),
        unit.quantity(),
        line.number(5, "the multiplier") * factor,
        (line.field(6).isEmpty() ? 0 : line.number(6, "the offset")) * factor,
        skewUs(line) * 1e-6,
        line.numberOr(9, 0),
        side.startsWith("P") || ratio != 1);
  }

  private double skewUs(ConfigLine line) throws InputException {
    double skewUs = line.field(7).isEmpty() ? 0 : line.number(7, "the skew");
    if (Math.abs(skewUs) > MAX_SKEW_US) {
      throw line.wrong("a channel's skew can be at most " + (int) MAX_SKEW_US + " microseconds");
    }
    return skewUs;
  }

  private double lineFrequency() throws InputException {
    ConfigLine line = next("the line frequency");
    if (line.fields().size() > 2) {
      throw line.wrong("by the channel counts, the line frequency should stand here");
    }
    return line.number(0, "the line frequency");
  }

  private List<Segment> segments() throws InputException {
    ConfigLine countLine = next("the number of rates");
    double count = countLine.number(0, "the number of rates");
    if (count < 0 || count > MAX_SEGMENTS || count % 1 != 0 || countLine.fields().size() > 1) {
      throw countLine.wrong(
          "the number of rates, from 0 to " + MAX_SEGMENTS + ", should stand here");
    }
    List<Segment> segments = new ArrayList<>();
    for (int i = 0; i < Math.max(count, 1); i++) {
      ConfigLine line = next("a sampling rate");
      double rateHz = line.number(0, "the sampling rate");
      long end = (long) line.number(1, "the last sample's number");
      if (rateHz < 0 || rateHz > Configuration.MAX_RATE_HZ || end < 0 || line.fields().size() > 2) {
        throw line.wrong(
            "a rate of at most 10 MHz, with no decimal comma, and its last sample should stand here");
      }
      segments.add(new Segment(rateHz, end));
    }
    return segments;
  }

  private static DataFormat format(ConfigLine line) throws InputException {
    for (DataFormat format : DataFormat.values()) {
      if (format.name().equalsIgnoreCase(line.field(0))) {
        return format;
      }
    }
    throw line.wrong("the data format should be ASCII, BINARY, BINARY32 or FLOAT32");
  }

  private double timeMultiplier() throws InputException {
    ConfigLine line = nextIfAny();
    // Alone on its line, a number with a decimal comma leaves no doubt.
    String text = String.join(".", line.fields());
    double multiplier = new ConfigLine(line.place(), text, List.of(text)).numberOr(0, 1);
    return multiplier > 0 && Double.isFinite(multiplier) ? multiplier : 1;
  }

  private ConfigLine next(String what) throws InputException {
    ConfigLine line = nextIfAny();
    if (line.text().isEmpty()) {
      throw new InputException(
          line.place()
              + ": the configuration ends before "
              + what
              + ". It was cut short, or is not COMTRADE: copy it again.");
    }
    return line;
  }

  /** The next line that holds anything; an empty one at the end of the text. */
  private ConfigLine nextIfAny() throws InputException {
    while (lines.hasNext()) {
      String text = lines.next();
      String place = file + ":" + ++lineNumber;
      if (text.length() > MAX_LINE) {
        throw new ConfigLine(place, text, List.of())
            .wrong("a line can have at most " + MAX_LINE + " characters");
      }
      ConfigLine line = ConfigLine.split(place, text, separator);
      if (!line.fields().isEmpty()) {
        return line;
      }
    }
    return new ConfigLine(file + ":" + Math.max(lineNumber, 1), "", List.of());
  }
}
