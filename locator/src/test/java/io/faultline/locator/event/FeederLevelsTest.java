package io.faultline.locator.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.faultline.locator.Oscillogram;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Section;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeederLevelsTest {
  @Test
  void aCollectorCarriesWhatItsConvertersCanGive() {
    FeederLevels levels = of(Oscillogram.collector());

    assertThat(levels.fleetAmps()).isCloseTo(22.8e6 / (Math.sqrt(3) * 33e3), within(0.01));
    assertThat(levels.loadAmps() / levels.fleetAmps()).isBetween(1.1, 1.3);
    assertThat(levels.deadAmps()).isLessThan(0.02 * levels.fleetAmps());
  }

  /** Against the ratings in makers' tables. */
  @ParameterizedTest
  @CsvSource({"0.27, 380", "0.16, 560", "0.55, 240"})
  void aPlainLineCarriesAboutItsConductorsRating(double ohmKm, double ratedAmps) {
    assertThat(of(line(new Conductor(ohmKm, 0.35, 0.4, 1.5, 0, 0))).loadAmps())
        .isCloseTo(ratedAmps, withinPercentage(15));
  }

  @Test
  void aCableDrawsItsChargingCurrent() {
    FeederLevels levels = of(line(new Conductor(0.3, 0.4, 0.4, 0.2, 300, 300)));

    assertThat(levels.chargingAmps()).isCloseTo(17.96, within(0.01));
    assertThat(levels.lineOhm()).isCloseTo(5, within(1e-9));
  }

  private static Feeder line(Conductor conductor) {
    return new Feeder(
        50, 33, List.of(new Section("bus", "end", 10, conductor)), List.of(), List.of());
  }

  private static FeederLevels of(Feeder feeder) {
    return FeederLevels.of(feeder, MonitorSettings.defaultsFor(feeder));
  }
}
