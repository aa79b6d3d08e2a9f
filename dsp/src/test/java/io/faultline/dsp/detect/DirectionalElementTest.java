package io.faultline.dsp.detect;

import static io.faultline.dsp.RadialFaults.VOLTS;
import static io.faultline.dsp.RadialFaults.healthy;
import static org.assertj.core.api.Assertions.assertThat;

import io.faultline.dsp.Measurement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectionalElementTest {
  private final DirectionalElement plainLine = new DirectionalElement(VOLTS, 0, 10);
  private final DirectionalElement collector = new DirectionalElement(VOLTS, 400, 10);

  /** The impedance is dV over dI: minus the source's for a fault ahead. */
  @ParameterizedTest
  @CsvSource({"-0.2, -2, false", "-20, 0, false", "0, 3, false", "2, 10, true", "10, 60, true"})
  void halfTheLineDividesAheadFromBehind(double rOhm, double xOhm, boolean behind) {
    assertThat(plainLine.behind(changeOf(200, rOhm, xOhm), true)).isEqualTo(behind);
  }

  @Test
  void aDipThatDrawsTooLittleCurrentForAnySourceIsBehind() {
    assertThat(collector.behind(changeOf(100, -5, -60), true)).isTrue();
    assertThat(collector.behind(changeOf(3000, -0.2, -2), true)).isFalse();
  }

  @Test
  void aTinyChangeOfVoltageShowsNoDirection() {
    assertThat(plainLine.behind(changeOf(2, 2, 10), true)).isFalse();
  }

  private static SequenceChanges changeOf(double amps, double rOhm, double xOhm) {
    Measurement during = healthy(amps);
    for (int phase = 0; phase < 3; phase++) {
      during.volts[phase].add(rOhm, xOhm, during.amps[phase]);
    }
    SequenceChanges change = new SequenceChanges(VOLTS);
    change.freeze(healthy(0), false);
    change.measure(during);
    return change;
  }
}
