package io.faultline.dsp.detect;

import static io.faultline.dsp.RadialFaults.VOLTS;
import static io.faultline.dsp.RadialFaults.drawing;
import static io.faultline.dsp.RadialFaults.healthy;
import static io.faultline.dsp.RadialFaults.withVoltage;
import static org.assertj.core.api.Assertions.assertThat;

import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GroundElementTest {
  private static final double FAULT_AMPS = 6000;

  private final GroundElement element = new GroundElement(VOLTS, 40, 0.01);

  /** Two CTs at their bounds show 120 A of ground current, and two VTs about 55 V of V0. */
  @ParameterizedTest
  @CsvSource({
    "400, 270, 90, true",
    "160, 110, 90, true",
    "30, 600, 0, true",
    "120, 45, 90, true",
    "120, 45, 200, false",
    "70, 50, 90, false",
    "10, 600, 0, false"
  })
  void needsMoreThanErrorsCouldShow(
      double amps, double zeroVolts, double sourceDeg, boolean ground) {
    assertThat(grounded(healthy(0), amps, zeroVolts, sourceDeg - 15, 0)).isEqualTo(ground);
  }

  @Test
  void aResidualWithNoV0IsASaturatedCt() {
    assertThat(grounded(healthy(0), 2000, 10, 90, 0)).isFalse();
    assertThat(grounded(healthy(0), 5000, 10, 90, 0)).isFalse();
  }

  @Test
  void vtsThatWereUnequalBeforeAreBelievedLess() {
    assertThat(grounded(healthy(0), 30, 200, 0, 0)).isTrue();
    assertThat(grounded(withVoltage(healthy(0), 2, 0.85), 30, 200, 0, 0)).isFalse();
  }

  @Test
  void whatAGroundingTransformerDrawsFromAFalseV0IsTakenOff() {
    assertThat(grounded(healthy(0), 200, 140, 90, 0)).isTrue();
    assertThat(grounded(healthy(0), 200, 140, 90, 65)).isFalse();
  }

  private boolean grounded(
      Measurement before, double groundAmps, double zeroVolts, double sourceDeg, double falseAmps) {
    Phasor[] amps = Phasor.array(3);
    amps[1].set(-FAULT_AMPS / 1.5, 0);
    amps[2].set(FAULT_AMPS / 1.5, 0);
    Measurement during = drawing(before, amps);
    for (Phasor volts : during.volts) {
      volts.add(new Phasor().setPolar(-zeroVolts, Math.toRadians(sourceDeg)));
    }
    SequenceChanges change = new SequenceChanges(VOLTS);
    change.freeze(before, false);
    change.measure(during);
    return element.grounded(change, new Phasor().set(groundAmps / 3, 0), FAULT_AMPS, falseAmps);
  }
}
