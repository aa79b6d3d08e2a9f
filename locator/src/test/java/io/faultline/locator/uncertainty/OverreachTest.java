package io.faultline.locator.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.locator.Cables;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Cable;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Section;
import java.util.List;
import org.junit.jupiter.api.Test;

class OverreachTest {
  private static Feeder feeder(Conductor conductor) {
    return new Feeder(
        60, 34.5, List.of(new Section("bus", "A", 5, conductor)), List.of(), List.of());
  }

  private static Conductor cable(Cable.Laying laying) {
    return Cables.conductor(new Cable(0.1, 24, 0.8, 46, 250, laying, 55), 60, 100);
  }

  @Test
  void anUnknownTowerAllowsForTheOuterPairOfACrossarm() {
    Feeder line = feeder(new Conductor(0.19, 0.39, 0.37, 1.58, 11, 5));

    assertThat(Overreach.of(line, Accuracy.DEFAULT))
        .isCloseTo(2 * Math.PI * 60 * 2e-4 * 2 / 3 * Math.log(2) / 0.39, within(1e-9));
    assertThat(Overreach.of(line, new Accuracy(0.5, 0.5, 2, 10, 10))).isZero();
  }

  /**
   * With no current in the screens, the outer pair's ln(220 / 9.4) is 1.78 times the trefoil's
   * ln(55 / 9.4).
   */
  @Test
  void anUnknownLayingAllowsForMuchMoreThanAKnownOne() {
    assertThat(Overreach.of(feeder(cable(Cable.Laying.UNKNOWN)), Accuracy.DEFAULT))
        .isBetween(0.65, 0.78);
    assertThat(Overreach.of(feeder(cable(Cable.Laying.TREFOIL)), Accuracy.DEFAULT)).isLessThan(0.2);
  }
}
