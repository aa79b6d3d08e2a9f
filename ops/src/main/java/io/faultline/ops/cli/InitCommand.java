package io.faultline.ops.cli;

import io.faultline.ingest.InputException;
import io.faultline.ops.commission.Inspector;
import io.faultline.ops.commission.Listing;
import io.faultline.ops.commission.StarterFile;
import io.faultline.ops.replay.Input;
import io.faultline.ops.replay.InputFiles;
import io.faultline.ops.site.LengthUnit;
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
    description = "Writes a commented starter site file from captures, records or SCL files.")
final class InitCommand extends BaseCommand {
  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "A new file to write, in place of standard output.")
  private @Nullable Path target;

  @Option(
      names = "--units",
      paramLabel = "UNIT",
      description = "km (default), or mi or ft for US units.")
  private LengthUnit units = LengthUnit.KM;

  @Mixin private EncodingOption encoding;

  @Parameters(
      paramLabel = "FILE",
      description = "Captures, COMTRADE records or SCL files; none for a blank form.")
  private List<Path> files = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    List<Listing> listings = new ArrayList<>();
    for (Input input : InputFiles.expand(files, this::fail, this::warn)) {
      try {
        listings.addAll(Inspector.inspect(input, encoding.charset, this::warn));
      } catch (InputException problem) {
        fail(problem.getMessage());
      }
    }
    listings.forEach(listing -> listing.warnings().forEach(this::warn));
    if (files.isEmpty() || !listings.isEmpty()) {
      write(StarterFile.text(listings, units));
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
                    + ". Replace its placeholders, then run: faultline check --site "
                    + target));
  }
}
