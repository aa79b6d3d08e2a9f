package io.faultline.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FaultTypeTest {
  @ParameterizedTest
  @EnumSource(FaultType.class)
  void involvesWhatItsNameSays(FaultType type) {
    for (int phase = 0; phase < 3; phase++) {
      assertThat(type.involves(phase)).isEqualTo(type.name().indexOf('A' + phase) >= 0);
    }
    assertThat(type.grounded()).isEqualTo(type.name().endsWith("G"));
    assertThat(FaultType.of(type.family(), type.referencePhase())).isEqualTo(type);
  }

  @ParameterizedTest
  @EnumSource(FaultType.class)
  void aMirrorExchangesBAndC(FaultType type) {
    FaultType mirrored = type.mirrored();

    assertThat(mirrored.involves(0)).isEqualTo(type.involves(0));
    assertThat(mirrored.involves(1)).isEqualTo(type.involves(2));
    assertThat(mirrored.involves(2)).isEqualTo(type.involves(1));
    assertThat(mirrored.grounded()).isEqualTo(type.grounded());
  }
}
