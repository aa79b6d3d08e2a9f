package io.faultline.ops.commission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.faultline.ingest.ChannelMap;
import io.faultline.ingest.FeederInput;
import io.faultline.ops.cli.Cli;
import io.faultline.ops.site.LengthUnit;
import io.faultline.ops.site.Site;
import io.faultline.ops.site.SiteReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InspectAndInitTest {
  @TempDir Path folder;
  private final TestSet testSet = new TestSet();

  private static ChannelMap at(String svId, int first, double scale, boolean float32) {
    return new ChannelMap(
        svId, List.of(first, first + 1, first + 2), scale, false, float32, List.of());
  }

  /** Runs init, and requires that check finds nothing but placeholders in what it wrote. */
  private Site init(Object... args) throws Exception {
    Cli init = Cli.run(Stream.concat(Stream.of("init"), Stream.of(args)).toArray());
    assertThat(init.status()).as(init.err()).isZero();
    Path file = Files.writeString(folder.resolve("site.yaml"), init.out());
    Cli check = Cli.run("check", "--site", file);
    assertThat(check.status()).as(check.err()).isZero();
    assertThat(check.out()).contains("still has placeholders", "with 1 warning.");
    return SiteReader.read(file);
  }

  /** Four currents, and then four voltages at 1 mV a count. */
  private Path scl() throws Exception {
    String members =
        IntStream.range(0, 8)
            .mapToObj(
                n ->
                    "<FCDA lnClass='%s' lnInst='%d' doName='%s' fc='MX'/>"
                        .formatted(n < 4 ? "TCTR" : "TVTR", n % 4 + 1, n < 4 ? "Amp" : "Vol"))
            .collect(Collectors.joining());
    String scaled =
        "<LN lnClass='TVTR' inst='%d'><DOI name='Vol'><SDI name='sVC'><DAI name='scaleFactor'><Val>0.001</Val></DAI></SDI></DOI></LN>";
    return Files.writeString(
        folder.resolve("mu.icd"),
        "<SCL><IED name='MU'><AccessPoint><Server><LDevice inst='D'><LN0><DataSet name='S'>"
            + members
            + "</DataSet><SampledValueControl datSet='S' smvID='MU7' smpRate='4000'/></LN0>"
            + IntStream.rangeClosed(1, 4).mapToObj(scaled::formatted).collect(Collectors.joining())
            + "</LDevice></Server></AccessPoint></IED></SCL>");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void inspectGivesEachChannelsMagnitudeAndAngleOffNominalToo(boolean record) throws Exception {
    testSet.hz = 49.3;
    Cli run =
        Cli.run(
            "inspect",
            "--format",
            "json",
            record ? testSet.record(folder, "MU7") : testSet.capture(folder));
    JsonNode json = new ObjectMapper().readTree(run.out());
    assertThat(json.get("name").asText()).isEqualTo("MU7");
    assertThat(json.get("samples").asInt()).isEqualTo(800);
    assertThat(json.get("channels").asInt()).isEqualTo(record ? 6 : 8);
    assertThat(json.get("rate_hz").asInt()).isEqualTo(4000);
    assertThat(json.get("frequency_hz").asDouble()).isCloseTo(49.3, within(0.01));
    for (int c = 0; c < 6; c++) {
      JsonNode channel = json.get("analog").get(record || c < 3 ? c : c + 1);
      assertThat(channel.get("rms").asDouble() / testSet.rms[c]).isCloseTo(1, within(1e-3));
      assertThat(channel.get("angle_deg").asDouble()).isCloseTo(testSet.degrees[c], within(0.1));
    }
  }

  @Test
  void oneBadFileDoesNotStopTheOthers() throws Exception {
    Path junk = Files.writeString(folder.resolve("junk.pcap"), "not a capture");
    Cli run = Cli.run("inspect", junk, testSet.capture(folder), scl());
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("junk.pcap");
    assertThat(run.out())
        .containsPattern("5 +VA +12.7 kV +0.0° +good")
        .containsPattern("5 +D/TVTR1 +0.001 V +given in the file");
  }

  @Test
  void inspectNeedsFilesOrAnInterfaceAndABoundedTime() {
    assertThat(Cli.run("inspect").status()).isEqualTo(2);
    assertThat(Cli.run("inspect", "--interface", "lo", "--seconds", "1e9").err())
        .contains("at most 3600");
  }

  @Test
  void aNameFromTheWireStaysText() throws Exception {
    String name = "=a\": [b] #c\\";
    Path capture =
        testSet.capture(
            folder, new FeederInput("F", ChannelMap.leCurrents(name), ChannelMap.leVoltages(name)));
    assertThat(init(capture).inputs().get(0).currents().svId()).isEqualTo(name);
    assertThat(Cli.run("inspect", "--format", "csv", capture).out())
        .contains(",\"'=a\"\": [b] #c\\\",800,4000,1,IA,A,0.001,");
    String escape = "x\u001b[2J";
    testSet.capture(
        folder, new FeederInput("F", ChannelMap.leCurrents(escape), ChannelMap.leVoltages(escape)));
    assertThat(Cli.run("inspect", capture).out()).contains("x\\x1b[2J");
  }

  @Test
  void initMeasuresTheFrequencyTheVoltageAndTheRotation() throws Exception {
    testSet.swap(1, 2).swap(4, 5).scale(1.02, 3, 4, 5).hz = 59.9;
    Path capture = testSet.capture(folder);
    Site site = init(capture);
    assertThat(site)
        .extracting(Site::frequencyHz, Site::voltageKv, Site::acbRotation)
        .containsExactly(60.0, 22.0, true);
    assertThat(site.inputs()).containsExactly(TestSet.MU7);
    assertThat(Cli.run("check", "--site", folder.resolve("site.yaml"), capture).out())
        .contains("0 mistakes");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void initFindsAWideDataset(boolean float32) throws Exception {
    FeederInput wide =
        new FeederInput(
            "F1",
            at("W", 5, float32 ? 1 : 0.001, float32),
            at("W", 9, float32 ? 1 : 0.01, float32));
    assertThat(init(testSet.capture(folder, wide)).inputs()).containsExactly(wide);
  }

  @Test
  void initGivesEachCurrentStreamTheBusVoltages() throws Exception {
    FeederInput first =
        new FeederInput("F1", at("CT1", 1, 0.001, false), at("BUS", 1, 0.01, false));
    FeederInput second = new FeederInput("F2", at("CT2", 1, 0.001, false), first.voltages());
    assertThat(init(testSet.capture(folder, first, second)).inputs())
        .containsExactly(first, second);
  }

  @Test
  void initTakesScalesFromSclAndTheVoltageFromACapture() throws Exception {
    FeederInput fine = new FeederInput("F1", TestSet.MU7.currents(), at("MU7", 5, 0.001, false));
    assertThat(init(scl()).inputs()).containsExactly(fine);
    Site both = init(testSet.capture(folder, fine), scl());
    assertThat(both.inputs()).containsExactly(fine);
    assertThat(both.voltageKv()).isEqualTo(22);
  }

  @Test
  void initNamesARecordsChannels() throws Exception {
    assertThat(init(testSet.record(folder, "Moor")).inputs().get(0).voltages().recordChannels())
        .containsExactly("4", "5", "6");
  }

  @Test
  void aBlankFormInUsUnitsPassesCheck() throws Exception {
    Site site = init("--units", "ft");
    assertThat(site.lengthUnit()).isEqualTo(LengthUnit.FT);
    assertThat(site.settings()).contains("r1_ohm_kft", "length_ft");
  }

  @Test
  void initNeverWritesOverAFile() throws Exception {
    Path file = folder.resolve("mine.yaml");
    assertThat(Cli.run("init", "--out", file).status()).isZero();
    Files.writeString(file, "my work");
    assertThat(Cli.run("init", "--out", file).status()).isEqualTo(2);
    assertThat(file).hasContent("my work");
  }
}
