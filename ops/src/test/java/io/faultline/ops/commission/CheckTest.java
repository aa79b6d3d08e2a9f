package io.faultline.ops.commission;

import static io.faultline.ops.site.Sites.MOOR;
import static io.faultline.ops.site.Sites.moorWith;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.faultline.ops.cli.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckTest {
  private static final String PLAIN_LINE = MOOR.substring(0, MOOR.indexOf("    turbines"));

  @TempDir Path folder;
  private final TestSet testSet = new TestSet();

  private Path site(String text) throws IOException {
    return Files.writeString(folder.resolve("site.yaml"), text);
  }

  /** The messages at some levels; the exit status must be 1 exactly when there is a mistake. */
  private List<String> findings(String levels, String site, Path... data) throws IOException {
    List<Object> args = new ArrayList<>(List.of("check", "--format", "json", "--site", site(site)));
    args.addAll(List.of(data));
    Cli run = Cli.run(args.toArray());
    assertThat(run.status()).as(run.err()).isEqualTo(run.out().contains("\"mistake\"") ? 1 : 0);
    List<String> messages = new ArrayList<>();
    for (JsonNode finding : new ObjectMapper().readTree(run.out()).get("findings")) {
      if (finding.get("level").asText().matches(levels)) {
        messages.add(finding.get("message").asText());
      }
    }
    return messages;
  }

  private List<String> alarms(String site) throws IOException {
    return findings("mistake|warning", site, testSet.capture(folder));
  }

  @Test
  void theFeederIsDrawnWithItsDistancesAndImpedances() throws Exception {
    Cli run = Cli.run("check", "--site", site(MOOR));
    assertThat(run.status()).isZero();
    assertThat(run.out())
        .containsPattern("bus-+W1-+J-+W2")
        .containsPattern(
            "W3 +J +750 m +4.25 km +0.63[78] \\+ j0.510 +2.975 \\+ j1.48[78] +turbine 4 MW")
        .contains("315 A", "0 warnings");
    assertThat(Cli.run("check", "--units", "mi", "--site", site(MOOR)).out())
        .contains("2461 ft", "2.64 mi");
    assertThat(Cli.run("check", "--format", "csv", "--site", site(MOOR)).out())
        .contains("F1,W1,bus,3,3,0.45,0.36,2.1,1.05,4");
  }

  @Test
  void aWrongSiteFileExitsWith2() throws Exception {
    Cli run = Cli.run("check", "--site", site(moorWith("from: W1", "from: W9")));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("site.yaml:14", "orphan");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "length_km: 3 | length_km: 900 | length_m or length_ft",
        "length_km: 3 | length_m: 3 | only 3 m long",
        "x1_ohm_km: 0.12 | x1_ohm_km: 0.037 | _kft",
        "r1_ohm_km: 0.15 | r1_ohm_km: 150 | r1 = 150",
        "r0_ohm_km: 0.7, x0_ohm_km: 0.35 | r0_ohm_km: 0.15, x0_ohm_km: 0.12 | swapped or copied",
        "c1_nf_km: 240 | c1_nf_km: 0.24 | c1_uf_km",
        "c1_nf_km: 240 | c1_nf_km: 0 | no capacitance",
        "c0_nf_km: 240 | c0_nf_km: 0 | screened cable",
        "rated_mw: 4 | rated_mw: 850 | rated_kw",
        "voltage_kv: 22 | voltage_kv: 0.69 | more than a feeder carries",
        "at: W2 | at: W1 | listed twice",
        "currents: {sv_id: MU7} | currents: {} | only the voltages have an sv_id",
        "frequency_hz: 50 | frequency_hz: 49.9 | not a measured one"
      })
  void implausibleDataAreFlagged(String right, String slip, String hint) throws Exception {
    assertThat(findings("warning", moorWith(right, slip)))
        .anyMatch(message -> message.contains(hint));
  }

  @ParameterizedTest
  @CsvSource({
    "310, 180, 50",
    "250, 155, 49.2",
    "250, -155, 50.5",
    "90, 110, 50",
    "60, -90, 50",
    "7, 90, 50",
    "0, 0, 50"
  })
  void rightWiringRaisesNoAlarmAtAnyOperatingPoint(double amperes, double leadDeg, double hz)
      throws Exception {
    testSet.load(amperes, leadDeg).hz = hz;
    assertThat(alarms(MOOR)).isEmpty();
  }

  @Test
  void whatCannotBeJudgedIsSaid() throws Exception {
    assertThat(findings("not_judged", PLAIN_LINE, testSet.capture(folder)))
        .anyMatch(m -> m.contains("9.49 MW flows to the bus"));
    assertThat(findings("not_judged", MOOR, testSet.load(0, 0).capture(folder)))
        .singleElement()
        .asString()
        .contains("too little load");
    testSet.samples = 100;
    assertThat(findings(".*", MOOR, testSet.record(folder, "Moor")))
        .singleElement()
        .asString()
        .contains("no two unbroken cycles");
  }

  @Test
  void reversedCtsAreFoundAndTheCureWorks() throws Exception {
    testSet.scale(-1, 0, 1, 2);
    assertThat(alarms(MOOR))
        .singleElement()
        .asString()
        .contains("all three CTs are reversed", "'invert: true'");
    assertThat(alarms(moorWith("MU7}", "MU7, invert: true}"))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "0, current of phase A",
    "1, current of phase B",
    "2, current of phase C",
    "4, voltage of phase B"
  })
  void oneReversedChannelIsNamedWithOrWithoutTurbines(int channel, String name) throws Exception {
    testSet.scale(-1, channel);
    assertThat(alarms(MOOR)).singleElement().asString().contains(name + " is reversed");
    assertThat(alarms(PLAIN_LINE)).singleElement().asString().contains(name + " is reversed");
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1, 1, '[2, 1, 3]'",
    "1, 2, 2, '[1, 3, 2]'",
    "0, 2, 2, '[3, 2, 1]'",
    "0, 1, 2, '[3, 1, 2]'"
  })
  void swappedCurrentsComeWithThePositionsThatCureThem(
      int first, int second, int third, String positions) throws Exception {
    testSet.swap(first, second).swap(second, third);
    assertThat(alarms(MOOR))
        .singleElement()
        .asString()
        .contains("swapped", "'positions: " + positions + "'");
    assertThat(alarms(moorWith("MU7}", "MU7, positions: " + positions + "}"))).isEmpty();
  }

  @Test
  void aWrongRotationIsToldFromSwappedVoltages() throws Exception {
    testSet.swap(4, 5);
    assertThat(alarms(MOOR)).singleElement().asString().contains("two voltage phases are swapped");
    testSet.swap(1, 2);
    assertThat(alarms(MOOR)).singleElement().asString().contains("'phase_rotation: ACB'");
    assertThat(alarms(MOOR + "phase_rotation: ACB")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "voltage_kv: 22 | voltage_kv: 12.7 | given phase to ground",
        "voltage_kv: 22 | voltage_kv: 33 | Correct the nominal voltage",
        "voltages: {sv_id: MU7 | voltages: {sv_id: MU7, scale: 0.001 | multiply it by 10.",
        "voltages: {sv_id: MU7 | voltages: {sv_id: MU7, scale: 0.00005 | secondary volts",
        "voltages: {sv_id: MU7 | voltages: {sv_id: MU7, positions: [6, 7, 8] | voltages are unequal",
        "currents: {sv_id: MU7 | currents: {sv_id: MU7, scale: 0.01 | all the turbines together give 314.9 A",
        "currents: {sv_id: MU7 | currents: {sv_id: MU7, scale: 0.000001 | scale looks too small",
        "currents: {sv_id: MU7 | currents: {sv_id: MU7, positions: [2, 3, 4] | currents are unequal",
        "frequency_hz: 50 | frequency_hz: 60 | the frequency is 50 Hz"
      })
  void aWrongScaleChannelOrNominalValueIsFound(String right, String wrong, String message)
      throws Exception {
    assertThat(alarms(moorWith(right, wrong))).singleElement().asString().contains(message);
  }

  @Test
  void aRecordIsCheckedLikeACapture() throws Exception {
    Path record = testSet.scale(0.005, 3, 4, 5).record(folder, "Moor");
    assertThat(findings("mistake", MOOR, record))
        .singleElement()
        .asString()
        .contains("record_scale by the VT ratio");
    assertThat(
            findings("mistake", moorWith("voltages: {", "voltages: {record_scale: 200, "), record))
        .isEmpty();
  }

  @Test
  void aDeadBusIsNotTakenForGoodWiring() throws Exception {
    testSet.scale(0, 3, 4, 5);
    assertThat(alarms(MOOR)).singleElement().asString().contains("no power-frequency wave");
  }

  @Test
  void dataOfOtherStreamsExitsWith1AndStillDrawsTheFeeder() throws Exception {
    Cli run = Cli.run("check", "--site", site(MOOR.replace("MU7", "MU8")), testSet.capture(folder));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("MU7");
    assertThat(run.out()).contains("Feeder F1", "no samples of this feeder");
  }
}
