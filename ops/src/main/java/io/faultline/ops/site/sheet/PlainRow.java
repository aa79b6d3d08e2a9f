package io.faultline.ops.site.sheet;

import io.faultline.ingest.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A row of a table that has fixed headings.
 *
 * @param place the file and the line, to begin a message
 * @param cells by their headings, in lower case and with an underscore between words
 */
public record PlainRow(String place, Map<String, String> cells) {
  /** Empty when the table has no such column. */
  public String get(String heading) {
    return cells.getOrDefault(heading, "");
  }

  /** The rows below the first line that has all these headings; empty when none has. */
  static Optional<List<PlainRow>> under(List<String> headings, Grid grid) throws InputException {
    List<PlainRow> rows = new ArrayList<>();
    List<String> header = List.of();
    for (Grid.Line line : grid.lines()) {
      if (!header.containsAll(headings)) {
        header =
            line.cells().stream()
                .map(
                    cell ->
                        cell.toLowerCase(Locale.ROOT)
                            .replaceAll("[\\W_]+", " ")
                            .strip()
                            .replace(' ', '_'))
                .toList();
      } else if (line.cells().stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
        throw grid.tooWide(line);
      } else {
        Map<String, String> cells = new HashMap<>();
        for (int column = 0; column < header.size(); column++) {
          cells.putIfAbsent(header.get(column), line.cell(column));
        }
        rows.add(new PlainRow(grid.place() + ":" + line.number(), cells));
      }
    }
    if (!header.containsAll(headings)) {
      return Optional.empty();
    }
    grid.checkQuotes();
    return Optional.of(rows);
  }
}
