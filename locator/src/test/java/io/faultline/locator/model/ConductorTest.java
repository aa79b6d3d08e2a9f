package io.faultline.locator.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConductorTest {
  @ParameterizedTest
  @CsvSource({
    "a cable,0.12,0.2,250,true",
    "a cable with no capacitance given,0.12,0.2,0,true",
    "a cable with the overhead rule for Z0,0.15,0.45,0,true",
    "cables spaced far apart,0.25,0.2,200,true",
    "a line,0.38,1.5,10,false",
    "a line with no capacitance given,0.38,1.5,0,false",
    "a compact bundled line,0.21,0.83,0,false"
  })
  void sequenceValuesTellACableFromALine(
      String what, double x1, double x0, double nfKm, boolean cable) {
    assertThat(new Conductor(0.1, x1, 0.4, x0, nfKm, nfKm).isCable()).as(what).isEqualTo(cable);
  }

  @Test
  void aConstructionOverrulesThem() {
    Tower tower =
        new Tower(new Tower.Position(0, 10), new Tower.Position(3, 14), new Tower.Position(0, 11));

    assertThat(new Conductor(0.1, 0.12, 0.4, 0.2, 250, 250, tower).isCable()).isFalse();
    assertThat(tower.spacingM(0, 1)).isEqualTo(5);
  }
}
