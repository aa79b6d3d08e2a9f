package io.faultline.ops.study;

import java.io.IOException;
import java.io.Writer;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A study's cases as a spreadsheet: a heading, and a row for each. */
final class CsvRows<T> {
  /** Without it, Excel does not read the file as UTF-8. */
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  private static final String EOL = "\r\n";

  private final Map<String, Function<T, Object>> columns;
  private final Writer out;

  CsvRows(Map<String, Function<T, Object>> columns, Writer out) throws IOException {
    this.columns = columns;
    this.out = out;
    out.write(BYTE_ORDER_MARK + String.join(",", columns.keySet()) + EOL);
  }

  void write(T row) throws IOException {
    out.write(
        columns.values().stream()
            .map(column -> column.apply(row).toString())
            .collect(Collectors.joining(",", "", EOL)));
  }
}
