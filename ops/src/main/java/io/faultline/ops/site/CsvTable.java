package io.faultline.ops.site;

import static io.faultline.ops.site.Mistakes.quoted;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import io.faultline.ingest.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.Tag;

/** A sheet saved as CSV. Titles above the header, empty rows and other columns are passed over. */
final class CsvTable {
  private static final int HEADER_WITHIN_LINES = 50;

  private record Row(int line, List<String> cells) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }
  }

  private final String file;
  private final Columns columns;
  private final List<String> header;
  private final List<Row> body;
  private final char separator;

  private CsvTable(
      String file, Columns columns, List<String> header, List<Row> body, char separator) {
    this.file = file;
    this.columns = columns;
    this.header = header;
    this.body = body;
    this.separator = separator;
  }

  static CsvTable parse(String text, String file, Columns columns) throws InputException {
    List<String> lines = text.lines().limit(HEADER_WITHIN_LINES).toList();
    String problem = file + " has no header row.";
    for (int line = 0; line < lines.size(); line++) {
      for (char separator : ",;\t|".toCharArray()) {
        List<String> header = headings(lines.get(line), separator);
        String lacking = columns.lacking(header);
        if (lacking.isEmpty()) {
          String rest = String.join("\n", text.lines().skip(line + 1L).toList());
          return new CsvTable(
                  file, columns, header, split(rest, separator, line + 1, file), separator)
              .checked(line);
        } else if (header.size() > 1 && !Collections.disjoint(header, columns.keys())) {
          problem = file + ":" + (line + 1) + ": the header has no column '" + lacking + "'.";
        }
      }
    }
    throw new InputException(
        problem
            + " Head the columns "
            + columns.example()
            + "."
            + (columns == Columns.TURBINES
                ? ""
                : " Name the unit that the lengths are really in: length_km, length_m, length_mi or length_ft."));
  }

  private static List<String> headings(String line, char separator) {
    return List.of(line.split("[" + separator + "]", -1)).stream().map(Columns::key).toList();
  }

  private CsvTable checked(int headerLine) throws InputException {
    for (String key : columns.keys()) {
      if (Collections.frequency(header, key) > 1) {
        throw new InputException(
            file + ":" + (headerLine + 1) + ": two columns are headed '" + key + "'. Rename one.");
      }
    }
    for (Row row : body) {
      if (row.cells().stream().skip(header.size()).anyMatch(cell -> !cell.isEmpty())) {
        throw new InputException(
            file
                + ":"
                + (row.line() + 1)
                + ": the row has more cells than the header. Look for a decimal comma, or a name with '"
                + separator
                + "' and no quotes.");
      }
    }
    return this;
  }

  private static List<Row> split(String text, char separator, int firstLine, String file)
      throws InputException {
    List<Row> rows = new ArrayList<>();
    int line = firstLine;
    try (CsvParser parser = new CsvFactory().createParser(text)) {
      parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(separator));
      parser.enable(CsvParser.Feature.TRIM_SPACES);
      List<String> cells = new ArrayList<>();
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        if (token == JsonToken.VALUE_STRING) {
          cells.add(parser.getText());
        } else if (token == JsonToken.END_ARRAY) {
          rows.add(
              new Row(
                  line, cells.stream().map(cell -> cell.replace('\u00A0', ' ').strip()).toList()));
          line += 1 + (int) String.join("", cells).chars().filter(c -> c == '\n').count();
          cells.clear();
        }
      }
    } catch (IOException e) {
      throw new InputException(
          file
              + ":"
              + (line + 1)
              + ": the quotes in this row do not match. Save the sheet as CSV again.",
          e);
    }
    return rows;
  }

  /** One feeder's rows, as if they had been typed into the site file. */
  List<Node> rows(String feeder, Mistakes mistakes) throws InputException {
    int feederColumn = header.indexOf(Columns.FEEDER);
    List<Node> rows = new ArrayList<>();
    SheetNumbers numbers = new SheetNumbers(lengths(), separator);
    for (Row row : body) {
      if (isData(row)) {
        if (feederColumn >= 0 && row.cell(feederColumn).isEmpty()) {
          mistakes.add(scalar("", row), "feeder: the cell is empty. Name the feeder in every row.");
        } else if (feederColumn < 0 || row.cell(feederColumn).equalsIgnoreCase(feeder)) {
          rows.add(node(row, numbers, mistakes));
        }
      }
    }
    if (rows.isEmpty() && feederColumn < 0) {
      throw new InputException(
          file + " has no rows under its header. Fill it in, or leave the key out.");
    } else if (rows.isEmpty()) {
      throw new InputException(
          file + " has no row for the feeder " + quoted(feeder) + ". Check its 'feeder' column.");
    }
    return rows;
  }

  /** Empty rows, comments, totals and a header repeated on a new page are not data. */
  private boolean isData(Row row) {
    boolean filled =
        columns.keys().stream()
            .map(header::indexOf)
            .anyMatch(c -> c >= 0 && !row.cell(c).isEmpty());
    boolean comment =
        row.cell(0).startsWith("#") && row.cells().stream().skip(1).allMatch(String::isEmpty);
    boolean total =
        row.cells().stream().anyMatch(cell -> cell.matches("(?i)(sub|grand )?total:?|sum"))
            && row.cell(header.indexOf(columns.lastKey())).isEmpty();
    return filled
        && !comment
        && !total
        && !columns.lacking(row.cells().stream().map(Columns::key).toList()).isEmpty();
  }

  private List<String> lengths() {
    return Units.length().keySet().stream()
        .filter(header::contains)
        .flatMap(
            key -> body.stream().map(row -> SheetNumbers.bare(row.cell(header.indexOf(key)), key)))
        .toList();
  }

  private Node node(Row row, SheetNumbers numbers, Mistakes mistakes) {
    List<NodeTuple> entries = new ArrayList<>();
    for (int column = 0; column < header.size(); column++) {
      String key = header.get(column);
      String cell = row.cell(column);
      if (cell.isEmpty() || !columns.keys().contains(key)) {
        continue;
      }
      Optional<String> text =
          key.startsWith("length") ? numbers.plain(cell, key) : Optional.of(cell);
      if (text.isEmpty()) {
        mistakes.add(
            scalar(cell, row),
            key
                + ": "
                + quoted(cell)
                + " could have a decimal mark or a thousands separator. Format the column with no thousands separator, or with other than three decimals.");
      }
      entries.add(new NodeTuple(scalar(key, row), scalar(text.orElse("1"), row)));
    }
    return new MappingNode(Tag.MAP, true, entries, mark(row), null, FlowStyle.FLOW);
  }

  private Node scalar(String text, Row row) {
    return new ScalarNode(Tag.STR, text, mark(row), null, ScalarStyle.PLAIN);
  }

  private Mark mark(Row row) {
    return new Mark(file, 0, row.line(), 0, new int[0], 0);
  }
}
