package io.faultline.ops.study;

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
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The locator against the simulator, which share no formula, on cables, towers and machines of
 * several kinds. The site files claim close accuracy, so that no wide interval hides a wrong model.
 */
class RealFeedersTest {
  private static final String SITE =
      """
      name: Forked
      frequency_hz: 50
      voltage_kv: 33
      accuracy: {ratio_percent: 0.1, angle_deg: 0.05, z1_percent: 0.2, z0_percent: 1, c_percent: 2}
      conductors:
        line: {r1_ohm_km: 0.14, x1_ohm_km: 0.35, r0_ohm_km: 0.29, x0_ohm_km: 1.5, c1_nf_km: 10.5, c0_nf_km: 4.5,
               positions_m: [[0.9, 13], [0.9, 11.5], [0.9, 9.2]]}
      turbine_types:
        converter: {rated_mw: 3.6, ride_through_below_pu: 0.9}
        machine: {rated_mw: 2.5, kind: doubly_fed, machine_x_pu: 0.17, transformer_x_pu: 0.06}
      feeders:
        - name: F
          sections:
            - {from: bus, to: J, length_km: 5, conductor: TRUNK}
            - {from: J, to: T1, length_km: 0.8, conductor: BRANCH}
            - {from: T1, to: T2, length_km: 1.4, conductor: BRANCH}
            - {from: J, to: T3, length_km: 2.1, conductor: BRANCH}
          turbines: [{at: T1, type: converter}, {at: T2, type: converter}, {at: T3, type: LAST}]
      """;

  /** The trunk, the branches, the last turbine, and more keys. */
  enum Farm {
    FLAT_WITH_EARTH_WIRE(
        "3x1x630/35",
        "3x1x185/25",
        "converter",
        "phase_rotation: ACB\ncable_defaults: {laying: flat, spacing_mm: 250, earth_wire: 95 mm2}"),
    BONDED_SPLICE_AND_UNBONDED_NODE(
        "750 kcmil 1/6, splices: [{at_km: 1.5, bonded: true}]",
        "4/0 AWG 1/3",
        "converter",
        "    unbonded: [J]\ncable_defaults: {laying: trefoil}\nearthing: {node_ohm: 2, bus_ohm: 0.5}"),
    VERTICAL_TOWER("line", "line", "converter", "phase_rotation: ACB"),
    LINE_THEN_CABLE("line", "3x1x240/25", "converter", "cable_defaults: {laying: flat}"),
    BOTH_KINDS_OF_TURBINE(
        "3x1x400/35", "3x1x150/25", "machine", "cable_defaults: {laying: trefoil}");

    private final String text;

    Farm(String trunk, String branch, String last, String more) {
      text =
          SITE.replace("TRUNK", trunk).replace("BRANCH", branch).replace("LAST", last)
              + more
              + "\n";
    }
  }

  @TempDir private Path folder;

  private JsonNode study(Farm farm, int cases, String options) throws IOException {
    Path site = Files.writeString(folder.resolve("site.yaml"), farm.text);
    List<Object> args = new ArrayList<>(List.of("study", "--site", site, "--out", folder));
    args.addAll(List.of("--format", "json", "--cases", cases));
    args.addAll(List.of(options.split(" ", -1)));
    Cli run = Cli.run(args.toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return new ObjectMapper().readTree(run.out());
  }

  /** 20 m is the length of trench that a crew opens. */
  @ParameterizedTest
  @EnumSource(Farm.class)
  void withExactDataEveryTypeOfSolidFaultIsPlacedToATrenchsLength(Farm farm) throws IOException {
    JsonNode all = study(farm, 16, "--ohms 0").at("/families/all");

    assertThat(all.get("located").asInt()).isEqualTo(16);
    assertThat(all.get("held").asInt()).isEqualTo(16);
    assertThat(all.get("mean_error_m").asDouble()).isLessThan(20);
  }

  /** Of 20 intervals that are 95 % sure, fewer than 17 hold once in 60 trials. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "BOTH_KINDS_OF_TURBINE | --types LL,DLG --ohms 0,5 --dips any --errors",
        "BOTH_KINDS_OF_TURBINE | --types 3P --ohms 0,5 --dips any --errors",
        "LINE_THEN_CABLE | --types SLG --ohms 0,5 --errors",
        "BONDED_SPLICE_AND_UNBONDED_NODE | --types SLG --ohms 0 --neutral 1000",
        "VERTICAL_TOWER | --arcs strikes",
        "FLAT_WITH_EARTH_WIRE | --arcs strikes",
        "FLAT_WITH_EARTH_WIRE | --arcs lasting"
      })
  void theIntervalAllowsForWhatNoSiteFileKnows(Farm farm, String options) throws IOException {
    assertThat(study(farm, 20, options).at("/families/all/held").asInt())
        .isGreaterThanOrEqualTo(17);
  }

  @Test
  void noDisturbanceIsLocatedOnTheFeeder() throws IOException {
    JsonNode counts = study(Farm.BOTH_KINDS_OF_TURBINE, 40, "--disturbances --errors --dips any");

    assertThat(counts.get("false_location").asInt()).isZero();
    assertThat(counts.get("right_cause").asInt()).isGreaterThan(30);
  }
}
