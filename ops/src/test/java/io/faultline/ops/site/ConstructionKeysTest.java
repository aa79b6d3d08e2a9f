package io.faultline.ops.site;

import static io.faultline.ops.site.Sites.MOOR;
import static io.faultline.ops.site.Sites.moorWith;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Cable;
import io.faultline.locator.model.Earthing;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Tower;
import io.faultline.locator.model.TurbineType;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConstructionKeysTest {
  private static final String CABLE =
      "{cable: {core_ohm_km: 0.1, core_diameter_mm: 24, screen_ohm_km: 0.5, screen_diameter_mm: 46, c_nf_km: 250, laying: Flat, spacing_mm: 120}}";
  private static final String BY_CONSTRUCTION = MOOR.replaceFirst("\\{r1_ohm_km.*", CABLE);
  private static final String TOWER = "positions_m: [[-1, 10], [0, 11], [1.5, 10]], c1_nf_km";

  private static Feeder feeder(String text) throws SiteException {
    return SiteReader.parse(text, "site.yaml").feeders().get(0).model();
  }

  @Test
  void aCableIsReadWithItsEarthWireAndItsEarthing() throws Exception {
    Feeder feeder =
        feeder(
            BY_CONSTRUCTION.replace(
                    "120}",
                    "120, cross_bonded: yes, earth_wire: {r_ohm_km: 0.3, diameter_mm: 9, distance_mm: 200}}")
                + "    unbonded: [J]\nearthing: {node_ohm: 2, bus_ohm: 0.4, soil_ohm_m: 300}\n");

    assertThat(feeder.section(1).conductor().construction())
        .isEqualTo(
            new Cable(
                0.1,
                24,
                0.5,
                46,
                250,
                Cable.Laying.FLAT,
                120,
                new Cable.EarthWire(0.3, 9, 200),
                true));
    assertThat(feeder.earthing()).isEqualTo(new Earthing(2, 0.4, 300, Set.of("J")));
  }

  @Test
  void aTowerAndADoublyFedMachineAreRead() throws Exception {
    Feeder feeder =
        feeder(
            moorWith("c1_nf_km", TOWER)
                .replace("rated_mw: 4", "rated_mw: 4, kind: doubly_fed, machine_x_pu: 0.3"));

    assertThat(feeder.section(1).conductor().construction())
        .isEqualTo(
            new Tower(
                new Tower.Position(-1, 10),
                new Tower.Position(0, 11),
                new Tower.Position(1.5, 10)));
    assertThat(feeder.turbines().get(0).type())
        .isEqualTo(new TurbineType(4, 1.1, 0.85, 2, 0, 0.08, TurbineType.Kind.DOUBLY_FED, 0.3));
  }

  @Test
  void onlyABoundThatIsWrittenCountsAsStated() throws Exception {
    assertThat(SiteReader.parse(MOOR + "accuracy: {z0_percent: 10}", "site.yaml").accuracy())
        .extracting(Accuracy::z1Stated, Accuracy::z0Stated)
        .containsExactly(false, true);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "screen_diameter_mm: 46|screen_diameter_mm: 20|inside the core",
        "spacing_mm: 120|spacing_mm: 30|not the gap",
        "{cable:|{r1_ohm_km: 0.1, x1_ohm_km: 0.1, cable:|Keep one of the two",
        "Flat|square|trefoil or flat",
        "120}|120, earth_wire: {r_ohm_km: 1, diameter_mm: 5, distance_mm: 10}}|inside the cables",
        "turbines:|'unbonded: [bus]\n    turbines:'|earthed at the substation"
      })
  void anImpossibleCableIsOneMistakeWithItsCure(String text, String replacement, String cure) {
    assertThatThrownBy(() -> feeder(BY_CONSTRUCTION.replace(text, replacement)))
        .hasMessageContaining(cure)
        .hasMessageNotContaining("mistakes");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {", [1.5, 10]]|]|each of A, B and C", "[0, 11]|[-1, 10]|apart"})
  void anImpossibleTowerIsRefused(String text, String replacement, String cure) {
    assertThatThrownBy(() -> feeder(moorWith("c1_nf_km", TOWER.replace(text, replacement))))
        .hasMessageContaining(cure);
  }
}
