package io.faultline.ops.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.faultline.captures.Recording;
import io.faultline.captures.sim.Fault;
import io.faultline.captures.sim.NoSteadyStateException;
import io.faultline.captures.sim.Scenario;
import io.faultline.captures.sim.Spot;
import io.faultline.dsp.FaultType;
import io.faultline.locator.model.Section;
import io.faultline.ops.event.EventJson;
import io.faultline.ops.site.SiteException;
import io.faultline.ops.study.Bench;
import io.faultline.ops.study.Numbers;
import io.faultline.ops.text.Plain;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "simulate",
    sortOptions = false,
    abbreviateSynopsis = true,
    description = "Writes a capture or a record of one simulated fault.")
final class SimulateCommand extends BaseCommand {
  /** A pcap file counts seconds in 32 bits. */
  private static final Instant LATEST_START = Instant.parse("2100-01-01T00:00:00Z");

  @Mixin private BenchOptions options;

  @Option(
      names = "--type",
      required = true,
      paramLabel = "TYPE",
      description = "One of ${COMPLETION-CANDIDATES}.")
  private FaultType type;

  @Option(
      names = "--at",
      paramLabel = "NODE-OR-KM",
      description = "A node, or a distance from the bus: 7.42 (km), 4.6mi, 900m, 2400ft.")
  private @Nullable String at;

  @Option(
      names = "--towards",
      paramLabel = "NODE",
      description = "The branch on which a distance lies; the longest by default.")
  private @Nullable String towards;

  @Option(
      names = "--behind-bus",
      description = "In place of --at: a fault on the grid's side, which must not be located.")
  private boolean behindBus;

  @Option(
      names = "--ohms",
      paramLabel = "R",
      description = "To ground, or between two phases for AB, BC, CA and ABC. Default: 0.")
  private double ohms;

  @Option(
      names = "--ohms-in",
      paramLabel = "PATH",
      description = "For two phases to ground: ground (the default), legs or split.")
  private Fault.Path path = Fault.Path.GROUND;

  @Option(
      names = "--angle",
      paramLabel = "DEG",
      description = "The inception on phase A's voltage: 0 at its rising zero. Default: 60.")
  private double angleDeg = 60;

  @Option(
      names = "--wind",
      split = ",",
      paramLabel = "PU",
      description = "The turbines' output, 0 to 1: one for all, or one each. Default: 0.7.")
  private double[] wind = {0.7};

  @Option(
      names = "--seed",
      paramLabel = "S",
      description = "Of the errors and the noise. Default: 1.")
  private long seed = 1;

  @Option(
      names = "--cycles-before",
      paramLabel = "N",
      description = "Healthy cycles before the fault. Default: 5.")
  private double cyclesBefore = 5;

  @Option(
      names = "--start",
      paramLabel = "TIME",
      description = "The first sample's time. Default: 2026-01-01T12:00:00Z.")
  private String start = Scenario.DEFAULT_START.toString();

  @Mixin private RecordingFile file;

  @Option(names = "--format", paramLabel = "FORMAT", description = "Of the truth: text or json.")
  private Format format = Format.TEXT;

  @Override
  public Integer call() throws SiteException, IOException {
    checkOptions();
    Bench bench = options.read(this, towards != null ? towards : at);
    Scenario scenario = bench.scenario(seed).rateHz(file.check(this, options, bench));
    scenario.inceptionDeg(angleDeg).cyclesBefore(cyclesBefore).start(startTime());
    setWind(scenario, bench.model().turbines().size());
    Fault fault = Fault.of(type, ohms, path);
    Spot spot = at == null ? null : SpotArgument.read(this, bench.model(), at, towards);
    Recording recording;
    try {
      recording =
          (spot == null ? scenario.faultBehindBus(fault) : scenario.fault(fault, spot)).run();
    } catch (NoSteadyStateException weak) {
      throw options.refuse(weak);
    }
    List<String> files = file.write(bench, recording).stream().map(Path::toString).toList();
    out()
        .println(
            format == Format.JSON
                ? json(bench, spot, recording, files)
                : Plain.lines(text(bench, spot, recording, files)));
    return Exit.DONE;
  }

  private void checkOptions() {
    if (behindBus == (at != null)) {
      throw usage("give the fault's place with either --at or --behind-bus.");
    } else if (format == Format.CSV) {
      throw usage("--format is text or json here. The ending of --out sets the file's format.");
    }
    options.within("--ohms", ohms, 0, BenchOptions.MOST_OHMS);
    options.within("--angle", angleDeg, -360, 360);
    options.within("--cycles-before", cyclesBefore, 0, 3600);
  }

  private Instant startTime() {
    String cure = "--start must be a time from 1970 to 2099, such as 2026-03-01T12:00:00Z.";
    try {
      Instant time = Instant.parse(start);
      if (time.isBefore(Instant.EPOCH) || time.isAfter(LATEST_START)) {
        throw usage(cure);
      }
      return time;
    } catch (DateTimeParseException notATime) {
      throw usage(cure);
    }
  }

  private void setWind(Scenario scenario, int turbines) {
    for (double pu : wind) {
      options.within("--wind", pu, 0, 1);
    }
    if (wind.length == 1) {
      scenario.wind(wind[0]);
    } else if (wind.length == turbines) {
      scenario.outputs(wind);
    } else {
      throw usage(
          "--wind has %d values, and the feeder has %d turbines. Give one for all, or one each."
              .formatted(wind.length, turbines));
    }
  }

  private String text(Bench bench, @Nullable Spot spot, Recording recording, List<String> files) {
    String place = "behind the bus";
    if (spot != null) {
      Section section = bench.model().section(spot.node());
      place =
          "%s from the bus, between %s and %s"
              .formatted(
                  bench.site().lengthUnit().distance(spot.distanceKm()),
                  section.from(),
                  section.to());
    }
    return String.format(
        Locale.ROOT,
        "%s: %s through %s ohm, %s, at %s%nWrote %s: %d samples at %.0f Hz",
        bench.feeder().name(),
        type,
        Numbers.plain(ohms),
        place,
        EventJson.time(recording.trigger()),
        String.join(" and ", files),
        recording.samples(),
        recording.rateHz());
  }

  private String json(Bench bench, @Nullable Spot spot, Recording recording, List<String> files) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("feeder", bench.feeder().name()).put("time", EventJson.time(recording.trigger()));
    json.put("type", type.name()).put("resistance_ohm", ohms);
    if (spot != null) {
      Section section = bench.model().section(spot.node());
      json.put("from", section.from()).put("to", section.to());
      json.put("distance_km", Math.round(spot.distanceKm() * 1e6) / 1e6);
    }
    files.forEach(json.putArray("files")::add);
    return json.toString();
  }
}
