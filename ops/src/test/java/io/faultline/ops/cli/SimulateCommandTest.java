package io.faultline.ops.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.faultline.captures.Bundled;
import io.faultline.captures.write.SvProfile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SimulateCommandTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir private Path folder;
  private Path site;

  @BeforeEach
  void writeSite() throws IOException {
    site = Files.writeString(folder.resolve("site.yaml"), Bundled.siteText());
  }

  private Cli simulate(String file, String options) {
    String command = "simulate\t--site\t" + site + "\t--out\t" + folder.resolve(file) + "\t";
    return Cli.run((Object[]) (command + options.replace(' ', '\t')).split("\t", -1));
  }

  private void assertReplaysToItsTruth(String file, String options) throws IOException {
    Cli made =
        simulate(file, "--format json --feeder Ridge --type BG --at 6.2 --ohms 3 " + options);
    Cli replay = Cli.run("replay", "--site", site, "--format", "json", folder.resolve(file));
    assertThat(replay.out().lines()).as(made.err() + replay.err()).hasSize(2);
    JsonNode found = JSON.readTree(replay.out().lines().toList().get(1));
    Instant inception = Instant.parse(JSON.readTree(made.out()).get("time").asText());

    assertThat(found.get("feeder").asText() + " " + found.get("type").asText())
        .isEqualTo("Ridge BG");
    assertThat(found.get("distance_km").asDouble()).isCloseTo(6.2, within(0.01));
    assertThat(found.get("resistance_ohm").asDouble()).isCloseTo(3, within(0.05));
    assertThat(Duration.between(inception, Instant.parse(found.get("time").asText())).abs())
        .isLessThan(Duration.ofMillis(2));
  }

  @ParameterizedTest
  @EnumSource(SvProfile.class)
  void aCaptureInAnyProfileReplaysToItsTruth(SvProfile profile) throws IOException {
    assertReplaysToItsTruth("new/fault.pcap", "--profile " + profile);
  }

  @ParameterizedTest
  @CsvSource({
    "fault.cfg, --comtrade ascii",
    "FAULT.CFG, --comtrade binary --rate-hz 1000",
    "fault.cff, --comtrade float32 --rate-hz 7777",
    "fault.pcap.gz, --start 2031-07-01T23:59:59.95001Z"
  })
  void everyKindOfFileReplaysToItsTruth(String file, String options) throws IOException {
    assertReplaysToItsTruth(file, options);
  }

  @ParameterizedTest
  @CsvSource({"fault.cfg", "fault.pcap"})
  void theFileFollowsTheSitesOwnWiring(String file) throws IOException {
    Files.writeString(
        site,
        Bundled.siteText()
                .replace(
                    "currents: {sv_id: RIDGE_MU01",
                    "currents: {sv_id: X, invert: true, record_scale: 400, record_channels: [6, 9, I-blue]")
                .replace(
                    "voltages: {sv_id: RIDGE_MU01",
                    "voltages: {sv_id: Y, positions: [9, 2, 4], record_channels: [3, 1, 2]")
            + "phase_rotation: ACB\n");

    assertReplaysToItsTruth(file, "--wind 1");
  }

  @ParameterizedTest
  @CsvSource({
    "--at V5, Valley JB V5 6.5",
    "--at 7 --feeder Valley, Valley V3 V4 7.0",
    "--at 7 --towards V6, Valley V5 V6 7.0",
    "--at 2mi, Ridge bus R1 3.218688",
    "--at 5000m, Ridge R1 R2 5.0",
    "--at 8.7, Ridge R4 R5 8.7",
    "--at bus, Ridge bus R1 0.0"
  })
  void aPlaceIsANodeOrADistanceAlongABranch(String options, String place) throws IOException {
    JsonNode truth = JSON.readTree(simulate("a.pcap", "--format json --type AB " + options).out());

    assertThat(Stream.of("feeder", "from", "to", "distance_km").map(key -> truth.get(key).asText()))
        .containsExactly(place.split(" ", -1));
  }

  @Test
  void aBareDistanceOnASiteInFeetIsExplainedInFeet() throws IOException {
    Files.writeString(site, Bundled.siteText() + "report_units: ft\n");

    assertThat(simulate("a.pcap", "--feeder Ridge --type AG --at 6000").err())
        .contains("which is 28543 ft from the bus", "write 6000ft if you mean 6000 ft");
    assertThat(simulate("a.pcap", "--feeder Ridge --type AG --at 6").err())
        .contains("--at 6 is taken as 19685 ft");
    assertThat(simulate("a.pcap", "--feeder Ridge --type AG --at 6000ft").err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.pcap | --at 9 | beyond the feeder's end, which is 8.700 km",
        "a.pcap | --at 7 --towards V2 | beyond V2, which is 5.600 km",
        "a.pcap | --at R9 | The nodes are: bus, R1, R2",
        "a.pcap | --at 7,4 | a distance such as 7.42",
        "a.pcap | --at 1 --towards X | is no node past the bus",
        "a.pcap | --ohms 1 | either --at or --behind-bus",
        "a.pcap | --at 1 --ohms -1 | --ohms must be from 0 to 10000",
        "a.pcap | --at 1 --wind 0.5,0.6 | the feeder has 5 turbines",
        "a.pcap | --at 1 --wind 80 | --wind must be from 0 to 1",
        "a.pcap | --at 1 --rate-hz 2000 | A capture takes --profile",
        "a.cfg | --at 1 --rate-hz 20 | --rate-hz must be from 1000",
        "a.pcap | --at 1 --start 12:00 | such as 2026-03-01T12:00:00Z",
        "a.pcap | --at 6000 | write 6000m if you mean 6000 m",
        "a.pcap | --at 1 --strikes 3 | --strikes needs --half-cycles",
        "a.pcap | --at 1 --arc-model cassie | need --arc-volts",
        "a.pcap | --at 1 --arc-volts 40000 | --arc-volts must be from 10 to 19053",
        "a.pcap | --event in_turbine --at JB | the node of a turbine, such as V1",
        "a.pcap | --event load --at R1 | needs --mva",
        "a.pcap | --event inrush --behind-bus | takes no --behind-bus",
        "a.txt | --at 1 | --out must end in .pcap"
      })
  void wrongUsageSaysWhatToGiveAndWritesNothing(String file, String options, String message) {
    Cli run = simulate(file, "--type AG " + options);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(folder.resolve(file)).doesNotExist();
  }
}
