package io.faultline.ops.site.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.faultline.ingest.InputException;
import io.faultline.ingest.file.InputFile;
import io.faultline.ingest.file.ZipArchive;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;

/** Reads the visible tabs of an xlsx file. A formula counts as the value that was last saved. */
final class Workbook {
  private static final int MAX_UNPACKED_MIB = 64;
  private static final int MAX_TABS = 100;

  /** The library makes room for every column before a cell, and Excel's last is XFD. */
  private static final Pattern BEYOND_LAST_COLUMN =
      Pattern.compile("\\sr\\s*=\\s*[\"'](?:\\$?[A-Za-z]{4}|[A-Za-z$]*&)");

  /** A spreadsheet shows no more, and further digits are the noise of binary fractions. */
  private static final MathContext SHOWN_DIGITS = new MathContext(15);

  private Workbook() {}

  static List<Grid> read(Path file) throws InputException {
    checkSize(file);
    boolean datesFrom1904 = countsFrom1904(file);
    try (ReadableWorkbook book =
        new ReadableWorkbook(file.toFile(), new ReadingOptions(false, true))) {
      List<Sheet> tabs =
          book.getSheets().filter(tab -> tab.getVisibility() == SheetVisibility.VISIBLE).toList();
      if (tabs.size() > MAX_TABS) {
        throw new InputException(
            file
                + " passes the limit of "
                + MAX_TABS
                + " tabs. Copy the schedule to a new workbook.");
      }
      List<Grid> grids = new ArrayList<>();
      for (Sheet tab : tabs) {
        grids.add(grid(tab, file + "#" + tab.getName(), datesFrom1904));
      }
      return grids;
    } catch (IOException | RuntimeException e) {
      // The library reports damage by many kinds of unchecked exception.
      throw damaged(file, e);
    }
  }

  private static void checkSize(Path file) throws InputException {
    int left = MAX_UNPACKED_MIB << 20;
    for (InputFile part : ZipArchive.files(file)) {
      try (InputStream in = part.open()) {
        byte[] bytes = in.readNBytes(left + 1);
        left -= bytes.length;
        if (left < 0) {
          throw new InputException(
              "%s unpacks to more than %d MiB, the limit for a workbook. Copy the schedule to a new one."
                  .formatted(file, MAX_UNPACKED_MIB));
        } else if (part.extension().equals("xml")
            && BEYOND_LAST_COLUMN.matcher(new String(bytes, ISO_8859_1)).find()) {
          throw new IOException("a cell lies beyond the last column");
        }
      } catch (IOException e) {
        throw damaged(file, e);
      }
    }
  }

  /** The library knows only "true" here, and Excel writes "1". */
  private static boolean countsFrom1904(Path file) throws InputException {
    return ZipArchive.files(file).stream()
        .filter(part -> part.fileName().equals("workbook.xml"))
        .anyMatch(
            part -> new String(part.head(), ISO_8859_1).matches("(?s).*date1904=[\"'](1|true).*"));
  }

  private static InputException damaged(Path file, Exception cause) {
    return new InputException(
        file
            + " is damaged, or is no xlsx workbook. Open it in a spreadsheet, and save it as xlsx or CSV.",
        cause);
  }

  private static Grid grid(Sheet tab, String place, boolean datesFrom1904)
      throws IOException, InputException {
    List<Grid.Line> lines = new ArrayList<>();
    try (Stream<Row> rows = tab.openStream()) {
      for (Iterator<Row> each = rows.iterator(); each.hasNext(); ) {
        Row row = each.next();
        List<String> cells =
            IntStream.range(0, Math.min(row.getCellCount(), Grid.MAX_COLUMNS))
                .mapToObj(column -> row.getOptionalCell(column).map(Workbook::text).orElse(""))
                .toList();
        Grid.add(lines, new Grid.Line(row.getRowNum(), cells), place);
      }
    }
    return new Grid(place, tab.getName(), Grid.WORKBOOK, lines, 0, datesFrom1904);
  }

  private static String text(Cell cell) {
    if (cell.getValue() instanceof BigDecimal number) {
      return new BigDecimal(number.doubleValue(), SHOWN_DIGITS)
          .stripTrailingZeros()
          .toPlainString();
    }
    return cell.getValue() == null ? Objects.toString(cell.getRawValue(), "") : cell.getText();
  }
}
