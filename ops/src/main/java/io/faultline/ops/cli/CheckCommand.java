package io.faultline.ops.cli;

import io.faultline.ingest.InputException;
import io.faultline.ops.commission.Finding;
import io.faultline.ops.commission.SiteReport;
import io.faultline.ops.commission.SteadyCycles;
import io.faultline.ops.replay.Input;
import io.faultline.ops.replay.Replayer;
import io.faultline.ops.site.LengthUnit;
import io.faultline.ops.site.Site;
import io.faultline.ops.site.SiteException;
import io.faultline.ops.text.Plain;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "check",
    description =
        "Validates the site file and draws its feeders; with data, also checks the wiring.")
final class CheckCommand extends BaseCommand {
  @Option(names = "--site", required = true, paramLabel = "SITE", description = "The site file.")
  private Path siteFile;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (default), json or csv.")
  private Format format = Format.TEXT;

  @Option(names = "--units", paramLabel = "UNIT", description = "km, mi or ft, for text.")
  private @Nullable LengthUnit units;

  @Option(names = "--test-mode", description = "Uses frames that have the simulate bit.")
  private boolean testMode;

  @Option(names = "--feeder", paramLabel = "NAME", description = "The feeder that a record is of.")
  private @Nullable String feeder;

  @Mixin private EncodingOption encoding;

  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "A capture or a record that starts with steady load.")
  private @Nullable Path data;

  @Override
  public Integer call() throws SiteException, InputException {
    Site site = readSite(siteFile, units);
    requireFeeder(site, feeder);
    Input input = data == null ? null : Input.of(data);
    if (input instanceof Input.Scl) {
      throw usage(
          data
              + " holds no samples. Check the wiring with a capture or a record; an SCL file is for init and inspect.");
    }
    SiteReport report = new SiteReport(site, siteFile);
    boolean usable = input == null || checkWiring(site, input, report);
    switch (format) {
      case TEXT -> report.text().forEach(out()::println);
      case JSON -> report.json().forEach(out()::println);
      case CSV -> {
        report.csv().forEach(out()::println);
        report.findingLines().forEach(line -> err().println(Plain.line(line)));
      }
    }
    return usable && report.count(Finding.Level.MISTAKE) == 0 ? Exit.DONE : Exit.BAD_INPUT;
  }

  private boolean checkWiring(Site site, Input input, SiteReport report) {
    SteadyCycles steady = new SteadyCycles(site.feeders().size(), site.frequencyHz());
    boolean usable = true;
    try {
      new Replayer(
              site, new Replayer.Options(testMode, feeder, encoding.charset), steady, this::warn)
          .play(input, fraction -> {});
    } catch (InputException problem) {
      error(String.valueOf(problem.getMessage()));
      usable = false;
    }
    report.addWiring(steady, input instanceof Input.Relay);
    return usable;
  }
}
