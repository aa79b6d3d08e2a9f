package io.faultline.dsp.detect;

import static io.faultline.dsp.RadialFaults.VOLTS;
import static io.faultline.dsp.RadialFaults.balanced;
import static io.faultline.dsp.RadialFaults.healthy;
import static io.faultline.dsp.RadialFaults.neutralShifted;
import static io.faultline.dsp.RadialFaults.withVoltage;
import static io.faultline.dsp.Waves.PER_CYCLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.Measurement;
import io.faultline.dsp.Waves;
import io.faultline.dsp.estimate.SampleChanges;
import io.faultline.dsp.estimate.SampleHistory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VoltageChangeTest {
  private final Measurement before = healthy(100);

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.6, 1})
  void anEarthFaultMovesTheNeutralAndNothingElse(double share) {
    VoltageChange change = changeTo(neutralShifted(before, share));

    assertThat(change.zeroPu()).isCloseTo(share, within(1e-3));
    assertThat(change.betweenPhasesPu()).isCloseTo(0, within(1e-3));
    assertThat(change.neutralShifted()).isTrue();
    assertThat(change.leftOnePhase()).isFalse();
  }

  @Test
  void aTunedCoilsOwnShiftIsNoEarthFault() {
    assertThat(changeTo(neutralShifted(before, 0.08)).neutralShifted()).isFalse();
  }

  @Test
  void aBlownFuseLeavesTheOtherPhasesAlone() {
    VoltageChange change = changeTo(withVoltage(before, 1, 0));

    assertThat(change.zeroPu()).isCloseTo(1 / 3.0, within(1e-3));
    assertThat(change.pu()).isCloseTo(Math.sqrt(1 / 3.0), within(1e-3));
    assertThat(change.neutralShifted()).isFalse();
    assertThat(change.leftOnePhase()).isTrue();
  }

  @Test
  void aBalancedDipMovesNoNeutral() {
    VoltageChange change = changeTo(balanced(0.7, 100, 0));

    assertThat(change.betweenPhasesPu()).isCloseTo(0.3, within(1e-3));
    assertThat(change.neutralShifted()).isFalse();
    assertThat(change.leftOnePhase()).isFalse();
  }

  private VoltageChange changeTo(Measurement during) {
    SampleHistory history = Waves.states(9, cycle -> cycle <= 3 ? before : during);
    return VoltageChange.of(new SampleChanges(history, before, 3L * PER_CYCLE), VOLTS);
  }
}
