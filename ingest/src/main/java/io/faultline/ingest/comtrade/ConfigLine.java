package io.faultline.ingest.comtrade;

import io.faultline.ingest.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** One line of a configuration, without the empty fields at its end. */
record ConfigLine(String place, String text, List<String> fields) {
  private static final int MOST_QUOTED = 80;
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  static ConfigLine split(String place, String text, char separator) {
    List<String> fields = new ArrayList<>();
    for (String field : text.split("[" + separator + "]", -1)) {
      String bare = field.replace('\u00A0', ' ').strip();
      boolean quoted = bare.length() > 1 && bare.startsWith("\"") && bare.endsWith("\"");
      fields.add(quoted ? bare.substring(1, bare.length() - 1).strip() : bare);
    }
    while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
      fields.remove(fields.size() - 1);
    }
    return new ConfigLine(place, text, fields);
  }

  String field(int index) {
    return index < fields.size() ? fields.get(index) : "";
  }

  boolean isNumber(int index) {
    return Double.isFinite(numberOr(index, Double.NaN));
  }

  double numberOr(int index, double otherwise) {
    // A field can only hold a comma where something else separates the fields.
    String field = field(index).replace(',', '.');
    return NUMBER.matcher(field).matches() ? Double.parseDouble(field) : otherwise;
  }

  double number(int index, String what) throws InputException {
    if (!isNumber(index)) {
      throw wrong(what + " should be a number, in field " + (index + 1));
    }
    return numberOr(index, 0);
  }

  InputException wrong(String problem) {
    String shown = text.length() > MOST_QUOTED ? text.substring(0, MOST_QUOTED) + "..." : text;
    return new InputException(
        "%s: %s, but the line is '%s'. Correct the line, or export the record again."
            .formatted(place, problem, shown.strip()));
  }
}
