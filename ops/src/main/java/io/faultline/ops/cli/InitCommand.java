package io.faultline.ops.cli;

import io.faultline.ingest.InputException;
import io.faultline.ops.commission.Inspector;
import io.faultline.ops.commission.Listing;
import io.faultline.ops.commission.StarterFile;
import io.faultline.ops.commission.StarterSheets;
import io.faultline.ops.replay.Input;
import io.faultline.ops.replay.InputFiles;
import io.faultline.ops.site.LengthUnit;
import io.faultline.ops.site.Site;
import io.faultline.ops.text.Plain;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "init",
    description =
        "Writes a commented starter site file from spreadsheets, records, captures or SCL files.")
final class InitCommand extends BaseCommand {
  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "A new file to write, in place of standard output.")
  private @Nullable Path target;

  @Option(
      names = "--units",
      paramLabel = "UNIT",
      description = "km, mi or ft; by default the cable schedule's, or km.")
  private @Nullable LengthUnit units;

  @Option(
      names = "--feeder",
      paramLabel = "NAME",
      description = "The circuit that the record or the stream is of.")
  private @Nullable String feeder;

  @Mixin private EncodingOption encoding;

  @Parameters(
      paramLabel = "FILE",
      description =
          "The cable schedule and the turbine list (CSV, xlsx), records, captures or SCL files; none for a blank form.")
  private List<Path> files = new ArrayList<>();

  @Override
  public Integer call() throws IOException, InputException {
    List<Listing> listings = new ArrayList<>();
    StarterSheets sheets = new StarterSheets(target);
    for (Input input : InputFiles.expand(files, this::fail, this::warn)) {
      try {
        // A spreadsheet saves "Unicode text" as .txt.
        if (input instanceof Input.Sheet
            || (input instanceof Input.Other && input.file().extension().equals("txt"))) {
          sheets.add(input.file().path(), encoding.charset, this::warn);
        } else {
          listings.addAll(Inspector.inspect(input, encoding.charset, this::warn));
        }
      } catch (InputException problem) {
        fail(problem.getMessage());
      }
    }
    listings.forEach(listing -> listing.warnings().forEach(this::warn));
    if (files.isEmpty() || !listings.isEmpty() || !sheets.isEmpty()) {
      LengthUnit unit = units == null ? sheets.unit() : units;
      write(new StarterFile(listings, sheets, unit).text(feeder, this::warn));
    }
    return status();
  }

  private void write(String text) throws IOException {
    if (target == null) {
      out().print(text);
      return;
    }
    try {
      Files.writeString(target, text, StandardOpenOption.CREATE_NEW);
    } catch (FileAlreadyExistsException e) {
      throw usage(target + " is already there, and init never writes over a file. Name a new one.");
    }
    err()
        .println(
            Plain.line(
                "wrote "
                    + target
                    + (text.contains(Site.PLACEHOLDER)
                        ? ". Replace its placeholders, then"
                        : ". Now")
                    + " run: faultline check --site "
                    + target));
  }
}
