package io.faultline.ops.site;

import static io.faultline.ops.site.Mistakes.quoted;

import io.faultline.ingest.InputException;
import io.faultline.ingest.file.SmallFile;
import io.faultline.ingest.text.SavedText;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/** The rows of {@code sections} and {@code turbines}, from the site file or from CSV files. */
final class SheetRows {
  private record Source(Path file, Columns columns) {}

  private final @Nullable Path siteFile;
  private final Consumer<String> warnings;
  private final Map<Source, CsvTable> opened = new HashMap<>();
  private @Nullable Charset encoding;

  SheetRows(@Nullable Path siteFile, Consumer<String> warnings) {
    this.siteFile = siteFile;
    this.warnings = warnings;
  }

  void useEncoding(Value value) {
    String name = value.name();
    try {
      encoding = name.isEmpty() ? null : Charset.forName(name);
    } catch (IllegalArgumentException e) {
      value.wrong(quoted(name) + " is not known. Write a name such as windows-1252 or GBK.");
    }
  }

  /** The rows that {@code value} gives; those of a file take the place of its name in the block. */
  List<Value> rows(Block block, Value value, Columns columns, String feeder) {
    if (!(value.node() instanceof ScalarNode name) || value.isEmpty()) {
      return value.list(FeederReader.MAX_ROWS);
    }
    try {
      List<Node> rows = open(name.getValue(), columns).rows(feeder, value.mistakes());
      Node list = new SequenceNode(Tag.SEQ, true, rows, name.getStartMark(), null, FlowStyle.BLOCK);
      block.replace(value.key(), list);
      return new Value(value.key(), list, value.mistakes()).list(FeederReader.MAX_ROWS);
    } catch (InputException e) {
      value.wrong(String.valueOf(e.getMessage()));
    } catch (InvalidPathException e) {
      value.wrong(
          quoted(name.getValue())
              + " cannot be a file's name here. Rename the file with plain letters.");
    }
    return List.of();
  }

  private CsvTable open(String name, Columns columns) throws InputException {
    if (siteFile == null) {
      throw new InputException(
          "a list belongs here: only a site file on disk can name a CSV file.");
    }
    Path file = siteFile.resolveSibling(name.replace('\\', '/'));
    if (name.toLowerCase(Locale.ROOT).matches(".*\\.(xls[xmb]?|ods)")) {
      throw new InputException(file + " is a workbook. Save its sheet as CSV, and name that file.");
    }
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InputException(file + " is not a plain file. Name a CSV file.");
    }
    CsvTable table = opened.get(new Source(file, columns));
    if (table == null) {
      SavedText saved =
          SavedText.decode(SmallFile.read(file, SiteReader.MAX_FILE_MIB, "a CSV table"), encoding);
      if (saved.guessed()) {
        warnings.accept(
            file
                + " is not UTF-8, and was read as "
                + saved.charset()
                + ". If its names look wrong, save it as 'CSV UTF-8' or set csv_encoding.");
      }
      table = CsvTable.parse(saved.text(), file.toString(), columns);
      opened.put(new Source(file, columns), table);
    }
    return table;
  }

  /** Whether any rows came from a file. */
  boolean anyOpened() {
    return !opened.isEmpty();
  }
}
