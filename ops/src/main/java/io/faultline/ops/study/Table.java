package io.faultline.ops.study;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A table of the report, for the terminal and for the page.
 *
 * @param rows the heading first; each row's first cell names it
 */
record Table(String title, List<List<String>> rows) {
  String text() {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .toArray();
    StringBuilder text = new StringBuilder(title).append('\n');
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < widths.length; column++) {
        String cell = row.get(column);
        String padding = " ".repeat(widths[column] - cell.length());
        line.append("  ").append(column == 0 ? cell + padding : padding + cell);
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  String html() {
    StringBuilder html = new StringBuilder("<table><caption>" + Page.escape(title) + "</caption>");
    for (int r = 0; r < rows.size(); r++) {
      String tag = r == 0 ? "th" : "td";
      html.append(
          rows.get(r).stream()
              .map(cell -> "<" + tag + ">" + Page.escape(cell) + "</" + tag + ">")
              .collect(Collectors.joining("", "\n<tr>", "</tr>")));
    }
    return html.append("</table>\n").toString();
  }
}
