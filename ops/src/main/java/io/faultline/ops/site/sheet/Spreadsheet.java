package io.faultline.ops.site.sheet;

import io.faultline.ingest.InputException;
import io.faultline.ingest.file.InputFile;
import io.faultline.ingest.file.SmallFile;
import io.faultline.ingest.file.ZipArchive;
import io.faultline.ingest.text.SavedText;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.jspecify.annotations.Nullable;

/** A CSV file or an xlsx workbook, in which tables are looked for by their headings. */
public final class Spreadsheet {
  private static final int MAX_CSV_MIB = 4;
  private static final List<Character> SEPARATORS = List.of(',', ';', '\t', '|');

  private final Path file;

  /** A workbook's tabs, or a CSV file as each separator would split it. */
  private final List<Grid> grids;

  private final Consumer<String> warnings;

  private Spreadsheet(Path file, List<Grid> grids, Consumer<String> warnings) {
    this.file = file;
    this.grids = grids;
    this.warnings = warnings;
  }

  /** {@code encoding} is that of a CSV file; null to work it out. */
  public static Spreadsheet read(Path file, @Nullable Charset encoding, Consumer<String> warnings)
      throws InputException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InputException(file + " is not a plain file. Name a CSV file or an xlsx workbook.");
    }
    InputFile input = InputFile.of(file);
    byte[] head = input.head();
    if (input.extension().matches("xlsb?|ods")
        || ReadableWorkbook.isOLE2Header(Arrays.copyOf(head, 8))) {
      throw new InputException(
          file
              + " is a workbook of a kind that is not read, or has a password. Save it as xlsx or CSV, with no password.");
    } else if (ZipArchive.beginsLikeOne(head)) {
      return new Spreadsheet(file, Workbook.read(file), warnings);
    }
    SavedText saved = SavedText.decode(SmallFile.read(file, MAX_CSV_MIB, "a CSV table"), encoding);
    if (saved.guessed()) {
      warnings.accept(
          "%s is not UTF-8, and was read as %s. If its names look wrong, save it as 'CSV UTF-8' or set csv_encoding."
              .formatted(file, saved.charset()));
    }
    List<Grid> grids = new ArrayList<>();
    for (char separator : SEPARATORS) {
      grids.add(Grid.ofCsv(saved.text(), file.toString(), separator));
    }
    return new Spreadsheet(file, grids, warnings);
  }

  /** Whether it has a whole header of this kind. */
  public boolean has(TableKind kind) {
    return headers(kind, "").stream().anyMatch(header -> header.lacking().isEmpty());
  }

  /** For a file that has no whole header, the kind of which it has most. */
  public TableKind nearestKind() {
    boolean sections =
        headers(TableKind.SECTIONS, "").stream().anyMatch(header -> header.found() > 1);
    return sections || headers(TableKind.TURBINES, "").isEmpty()
        ? TableKind.SECTIONS
        : TableKind.TURBINES;
  }

  /** The rows of one tab or, when {@code tab} is empty, of all that have such a header. */
  public SheetTable table(TableKind kind, String tab) throws InputException {
    List<HeaderRow> all = headers(kind, tab);
    List<HeaderRow> whole =
        all.stream()
            .filter(header -> header.lacking().isEmpty())
            .limit(isWorkbook() ? all.size() : 1)
            .toList();
    if (whole.isEmpty()) {
      Optional<HeaderRow> nearest = all.stream().max(Comparator.comparingInt(HeaderRow::found));
      if (nearest.isPresent()) {
        nearest.get().check();
      }
      String tabs =
          grids.stream()
              .map(Grid::tab)
              .collect(Collectors.joining("', '", " Its tabs are '", "'."));
      throw new InputException(
          file
              + (tab.isEmpty() ? "" : "#" + tab)
              + " has no header row. "
              + kind.advice()
              + (isWorkbook() ? tabs : ""));
    }
    List<SheetRow> rows = new ArrayList<>();
    for (HeaderRow header : whole) {
      Grid grid = header.grid();
      header.check();
      grid.checkQuotes();
      rows.addAll(
          new SheetRowReader(header, kind, warnings).read(whole.size() > 1 ? grid.tab() : ""));
    }
    if (rows.isEmpty()) {
      throw new InputException(
          file + " has no rows under its header. Fill it in, or leave the key out.");
    }
    HeaderRow first = whole.get(0);
    int circuits = first.column(TableKind.FEEDER);
    return new SheetTable(
        file,
        first.titles().stream().flatMap(line -> line.filled().stream()).toList(),
        rows,
        circuits >= 0 && first.heading(circuits).words().equals(TableKind.FEEDER));
  }

  /** The rows of the first table that has these headings; empty when there is no such table. */
  public Optional<List<PlainRow>> rowsUnder(List<String> headings) throws InputException {
    for (Grid grid : grids) {
      Optional<List<PlainRow>> rows = PlainRow.under(headings, grid);
      if (rows.isPresent()) {
        return rows;
      }
    }
    return Optional.empty();
  }

  private boolean isWorkbook() {
    return grids.stream().allMatch(grid -> grid.separator() == Grid.WORKBOOK);
  }

  private List<HeaderRow> headers(TableKind kind, String tab) {
    return grids.stream()
        .filter(grid -> tab.isEmpty() || grid.tab().strip().equalsIgnoreCase(tab.strip()))
        .flatMap(grid -> HeaderRow.find(grid, kind).stream())
        // A schedule's "ID" and "Type" do not make it a list of turbines.
        .filter(
            header ->
                kind == TableKind.SECTIONS
                    || HeaderRow.find(header.grid(), TableKind.SECTIONS)
                        .filter(other -> other.lacking().isEmpty())
                        .isEmpty()
                    || header.heading(Math.max(0, header.column("at"))).words().equals("at"))
        .toList();
  }
}
