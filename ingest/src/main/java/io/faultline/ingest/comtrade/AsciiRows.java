package io.faultline.ingest.comtrade;

import io.faultline.ingest.InputException;
import io.faultline.ingest.record.AnalogChannel;
import io.faultline.ingest.record.Configuration;
import io.faultline.ingest.record.Rows;
import java.io.IOException;
import java.io.Reader;
import java.util.List;
import java.util.regex.Pattern;

/** Rows of text. A line with the wrong number of fields is passed over, never read askew. */
final class AsciiRows implements Rows {
  private static final int MAX_LINE = 1 << 20;
  private static final int MAX_WHOLE_DIGITS = 15;
  private static final int MISSING = 99_999;
  private static final int MISSING_1991 = 999_999;
  private static final Pattern GROUPED = Pattern.compile(";-?[1-9]\\d{0,2}(\\.\\d{3}){1,3};");

  private final Reader in;
  private final String file;
  private final int analogEnd;
  private final int declaredFields;
  private final char[] block = new char[1 << 14];
  private final StringBuilder line = new StringBuilder();
  private final int[] starts;
  private int position;
  private int filled;
  private char previous;
  private char separator = ',';
  private int width;
  private long lineNumber;
  private long good;
  private long damaged;
  private String firstDamage = "";

  AsciiRows(Reader in, String file, Configuration config) {
    this.in = in;
    this.file = file;
    analogEnd = 2 + config.analogs().size();
    declaredFields = analogEnd + config.statusCount();
    starts = new int[declaredFields + 1];
  }

  @Override
  public boolean next() throws IOException, InputException {
    while (readLine()) {
      if (width == 0) {
        separator = line.indexOf(";") >= 0 ? ';' : line.indexOf(",") >= 0 ? ',' : '\t';
      }
      int fields = split();
      if (fields == 0) {
        continue;
      }
      String damage = damage(fields);
      if (damage.isEmpty()) {
        width = fields;
        good++;
        return true;
      } else if (damaged++ == 0) {
        firstDamage = "data line " + lineNumber + " " + damage;
      }
    }
    return false;
  }

  /** What is wrong with the line; empty when it is a row. */
  private String damage(int fields) throws InputException {
    // Some writers leave the status columns out, in every row alike.
    if (fields != declaredFields && !(fields == analogEnd && (width == 0 || width == fields))) {
      return "has " + fields + " fields where the configuration makes " + declaredFields;
    } else if (!(field(0) >= 0)) {
      return "starts with no sample number";
    } else if (separator == ';' && GROUPED.matcher(line).find()) {
      throw new InputException(
          "%s: data line %d has a point that could be a decimal mark or a thousands separator. Export the record again, not through a spreadsheet."
              .formatted(file, lineNumber));
    }
    for (int i = 1; i < line.length(); i++) {
      char c = line.charAt(i);
      if (c > 'z' || c == '(' || (c == '-' && Character.isDigit(line.charAt(i - 1)))) {
        return "has a number with a sign or a separator that COMTRADE does not use";
      }
    }
    return "";
  }

  /** Leaves out spaces, quotes, marks and padding: no number has them. */
  private boolean readLine() throws IOException, InputException {
    line.setLength(0);
    lineNumber++;
    while (position < filled || fill()) {
      char c = block[position++];
      boolean secondOfPair = c == '\n' && previous == '\r';
      previous = c;
      if (c == '\r' || (c == '\n' && !secondOfPair)) {
        return true;
      } else if ((c > ' ' && c != '"' && c != '\u00A0' && c != '\uFEFF') || c == '\t') {
        line.append(c);
      }
      if (line.length() > MAX_LINE) {
        throw new InputException(
            "%s: data line %d passes the limit of %d characters. Check that the data is ASCII, as the configuration says."
                .formatted(file, lineNumber, MAX_LINE));
      }
    }
    return !line.isEmpty();
  }

  private boolean fill() throws IOException {
    position = 0;
    filled = in.read(block);
    return filled > 0;
  }

  /** The number of fields, without empty ones past the declared; 0 for an empty row. */
  private int split() {
    int fields = 1;
    int lastFilled = 0;
    for (int i = 0; i < line.length(); i++) {
      if (line.charAt(i) != separator) {
        lastFilled = fields;
      } else if (fields++ < starts.length) {
        starts[fields - 1] = i + 1;
      }
    }
    if (fields < starts.length) {
      starts[fields] = line.length() + 1;
    }
    return lastFilled == 0 ? 0 : Math.max(lastFilled, Math.min(fields, declaredFields));
  }

  private double field(int index) {
    int from = starts[index];
    int to = starts[index + 1] - 1;
    boolean negative = from < to && line.charAt(from) == '-';
    int at = negative || (from < to && line.charAt(from) == '+') ? from + 1 : from;
    if (at == to) {
      return Double.NaN;
    }
    long whole = 0;
    for (int i = at; i < to; i++) {
      int digit = line.charAt(i) - '0';
      if (digit < 0 || digit > 9 || to - at > MAX_WHOLE_DIGITS) {
        return decimal(line.substring(from, to));
      }
      whole = 10 * whole + digit;
    }
    return (double) (negative ? -whole : whole);
  }

  private static double decimal(String text) {
    try {
      double value = Double.parseDouble(text.replace(',', '.'));
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  @Override
  public long number() {
    return (long) field(0);
  }

  @Override
  public double stamp() {
    return field(1);
  }

  @Override
  public double stored(AnalogChannel channel) {
    double value = field(1 + channel.number());
    boolean missing =
        value == MISSING || (value == MISSING_1991 && channel.largest() <= MISSING_1991);
    return missing ? Double.NaN : value;
  }

  @Override
  public List<String> warnings() throws InputException {
    if (damaged > good) {
      throw new InputException(
          "%s: most rows cannot be read: %s. Check that the two parts belong together, that the data is ASCII, and that it has no decimal commas."
              .formatted(file, firstDamage));
    }
    return damaged == 0
        ? List.of()
        : List.of(firstDamage + "; such lines were left out (" + damaged + " in all).");
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
