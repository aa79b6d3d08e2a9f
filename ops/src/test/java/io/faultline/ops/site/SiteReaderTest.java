package io.faultline.ops.site;

import static io.faultline.ops.site.Sites.MOOR;
import static io.faultline.ops.site.Sites.moorWith;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.captures.GridSource;
import io.faultline.ingest.ChannelMap;
import io.faultline.locator.event.Pickup;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Grounding;
import io.faultline.locator.model.TurbineType;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SiteReaderTest {
  private static SiteFeeder feeder(String text) throws SiteException {
    return SiteReader.parse(text, "site.yaml").feeders().get(0);
  }

  @Test
  void whatIsLeftOutTakesItsDocumentedDefault() throws Exception {
    Site site = SiteReader.parse(MOOR, "site.yaml");
    assertThat(site.acbRotation()).isFalse();
    assertThat(site.cycleBudget()).isEqualTo(1.5);
    assertThat(site.accuracy()).isEqualTo(new Accuracy(0.5, 0.5, 2, 10, 10, false, false, null));
    assertThat(site.lengthUnit()).isEqualTo(LengthUnit.KM);
    assertThat(site.settings()).isEqualTo(MOOR);
    SiteFeeder feeder = site.feeders().get(0);
    assertThat(feeder.input().currents())
        .isEqualTo(new ChannelMap("MU7", List.of(1, 2, 3), 0.001, false, false, List.of(), 1));
    assertThat(feeder.input().voltages())
        .isEqualTo(new ChannelMap("MU7", List.of(5, 6, 7), 0.01, false, false, List.of(), 1));
    assertThat(feeder.model().turbines().get(0).type())
        .isEqualTo(new TurbineType(4, 1.1, 0.85, 2, 0, 0.08));
    assertThat(feeder.model().lengthKm()).isEqualTo(4.75);
    assertThat(feeder.pickup()).isEqualTo(Pickup.derivedFrom(feeder.model()));
  }

  @Test
  void everyOptionalKeyIsRead() throws Exception {
    String text =
        moorWith(
                "{sv_id: MU7}",
                "{sv_id: CT, positions: [9, 10, 11], encoding: FLOAT32, invert: yes, record_channels: [IA, 2, IC], record_scale: 120}")
            + """
                grounding: [{at: Bus, r0_ohm: 3, x0_ohm: 40}]
                pickup: {current_a: 75, voltage_percent: 8}
            phase_rotation: acb
            cycle_budget: 2
            report_units: mi
            accuracy: {angle_deg: 0.1}
            source: {short_circuit_mva: 900, x_over_r: 20, r0_over_x1: 0.2, x0_over_x1: 3}
            """;
    Site site = SiteReader.parse(text, "site.yaml");
    assertThat(site)
        .extracting(Site::acbRotation, Site::cycleBudget, Site::lengthUnit)
        .containsExactly(true, 2.0, LengthUnit.MI);
    assertThat(site.accuracy()).isEqualTo(new Accuracy(0.5, 0.1, 2, 10, 10, false, false, null));
    assertThat(site.source()).isEqualTo(new GridSource(900, 20, 0.2, 3));
    assertThat(site.withLengthUnit(LengthUnit.FT).lengthUnit()).isEqualTo(LengthUnit.FT);
    SiteFeeder feeder = site.feeders().get(0);
    assertThat(feeder.input().currents())
        .isEqualTo(
            new ChannelMap("CT", List.of(9, 10, 11), 1, true, true, List.of("IA", "2", "IC"), 120));
    assertThat(feeder.pickup()).isEqualTo(new Pickup(75, 8));
    assertThat(feeder.model().grounding()).containsExactly(new Grounding("bus", 3, 40));
  }

  @ParameterizedTest
  @ValueSource(strings = {"0040", "1e3", "0x1F", "no", "null", "1.10", "2026-01-01"})
  void namesStayAsTyped(String name) throws Exception {
    SiteFeeder feeder = feeder(MOOR.replace("MU7", name).replace("W2", name).replace("F1", name));
    assertThat(feeder.input().currents().svId()).isEqualTo(name);
    assertThat(feeder.name()).isEqualTo(name);
    assertThat(feeder.model().hasNode(name)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "length_m: 2500, 2.5",
    "length_mi: 2, 3.218688",
    "length_ft: 5280, 1.609344",
    "Length_kft: 10, 3.048",
    "length_km: 010, 10"
  })
  void lengthsTakeAnyUnit(String length, double km) throws Exception {
    assertThat(feeder(moorWith("length_km: 3", length)).model().section(1).lengthKm())
        .isCloseTo(km, within(1e-12));
  }

  @Test
  void lineDataTakeUsUnits() throws Exception {
    String us =
        "  xlpe: {r1_ohm_kft: 0.3048, x1_ohm_mi: 3.218688, r0_ohm_1000ft: 0.9144, x0_ohm_km: 4, c1_pf_ft: 60.96, c0_uf_mi: 0.1609344}";
    Conductor conductor =
        feeder(MOOR.replaceFirst("  xlpe: .*", us)).model().section(1).conductor();
    assertThat(conductor)
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-9, Double.class)
        .isEqualTo(new Conductor(1, 2, 3, 4, 200, 100));
  }

  @Test
  void sectionsMayRunTowardsTheBus() throws Exception {
    Feeder model = feeder(moorWith("from: W1, to: J", "from: J, to: W1")).model();
    assertThat(model.sections()).isEqualTo(feeder(MOOR).model().sections());
  }

  @Test
  void aMergedBlockFillsInWhatIsNotGiven() throws Exception {
    String text =
        moorWith(
            "big: {rated_mw: 4}",
            "small: &s {rated_kw: 2000, k1: 3, k2: 1}\n  big: {k2: 2, <<: *s}");
    assertThat(feeder(text).model().turbines().get(0).type())
        .isEqualTo(new TurbineType(2, 1.1, 0.85, 3, 2, 0.08));
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, false", "windows-1252, false"})
  void aFileFromAWindowsEditorIsRead(String charset, boolean mark, @TempDir Path folder)
      throws Exception {
    String text = (mark ? "\uFEFF" : "") + moorWith("Moor", "Møre").replace("\n", "\r\n");
    Path file = Files.write(folder.resolve("site.yaml"), text.getBytes(Charset.forName(charset)));
    assertThat(SiteReader.read(file).name()).isEqualTo("Møre");
  }
}
