package io.faultline.dsp.detect;

import static io.faultline.dsp.RadialFaults.LINE_X_OHM;
import static io.faultline.dsp.RadialFaults.VOLTS;
import static io.faultline.dsp.RadialFaults.balanced;
import static io.faultline.dsp.RadialFaults.drawing;
import static io.faultline.dsp.RadialFaults.faultAmps;
import static io.faultline.dsp.RadialFaults.healthy;
import static io.faultline.dsp.RadialFaults.neutralShifted;
import static io.faultline.dsp.RadialFaults.withVoltage;
import static io.faultline.dsp.Waves.PER_CYCLE;
import static org.assertj.core.api.Assertions.assertThat;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.Verdict;
import io.faultline.dsp.Waves;
import io.faultline.dsp.estimate.SampleHistory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StandingFaultTest {
  private final StandingFault collector = new StandingFault(VOLTS, 40, 400, LINE_X_OHM);
  private final StandingFault plainLine = new StandingFault(VOLTS, 40, 0, LINE_X_OHM);

  @ParameterizedTest
  @EnumSource(FaultType.class)
  void knowsEachTypeWithNothingToCompareItWith(FaultType type) {
    Measurement faulted = drawing(healthy(-200), faultAmps(type, 1));

    assertThat(judge(collector, faulted)).isEqualTo(Verdict.ALREADY_FAULTED);
    assertThat(judge(plainLine, faulted)).isEqualTo(Verdict.ALREADY_FAULTED);
  }

  @Test
  void aHealthyOrADeadFeederShowsNothing() {
    assertThat(judge(collector, healthy(-440))).isNull();
    assertThat(judge(plainLine, balanced(0.88, 500, 25))).isNull();
    assertThat(judge(collector, new Measurement())).isNull();
  }

  @Test
  void aShiftedNeutralIsAFaultAndABlownFuseIsNot() {
    Measurement shifted = neutralShifted(healthy(-200), 0.9);
    Measurement fused = withVoltage(healthy(-200), 0, 0);

    assertThat(judge(collector, shifted)).isEqualTo(Verdict.ALREADY_FAULTED);
    assertThat(judge(collector, fused)).isEqualTo(Verdict.UNBALANCED_BEFORE);
    assertThat(collector.neutralShifted(shifted)).isTrue();
    assertThat(collector.neutralShifted(fused)).isFalse();
  }

  @Test
  void aReversedCtCannotBeToldFromAWeakFault() {
    Measurement reversed = healthy(-300);
    reversed.amps[1].mul(-1);

    assertThat(judge(collector, reversed)).isEqualTo(Verdict.UNBALANCED_BEFORE);
  }

  @Test
  void spikesOfGroundCurrentGiveAnIntermittentFaultAway() {
    Measurement low = withVoltage(healthy(0), 0, 0.3);
    SampleHistory spiky = Waves.phaseA(1, rad -> Math.abs(rad - 1) < 0.05 ? 200 : 0, rad -> 0);

    assertThat(collector.judge(low, spiky, PER_CYCLE)).isEqualTo(Verdict.ALREADY_FAULTED);
  }

  private static Verdict judge(StandingFault standing, Measurement state) {
    return standing.judge(state, Waves.states(1, cycle -> state), PER_CYCLE);
  }
}
