package io.faultline.dsp.detect;

import static io.faultline.dsp.RadialFaults.VOLTS;
import static io.faultline.dsp.RadialFaults.balanced;
import static io.faultline.dsp.RadialFaults.healthy;
import static io.faultline.dsp.RadialFaults.neutralShifted;
import static io.faultline.dsp.RadialFaults.withVoltage;
import static org.assertj.core.api.Assertions.assertThat;

import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.dsp.Symmetrical;
import io.faultline.dsp.detect.InputSupervision.Blindness;
import org.junit.jupiter.api.Test;

class InputSupervisionTest {
  private static final int LONG_CYCLES = 30;

  private final InputSupervision supervision = new InputSupervision(VOLTS, 40);

  @Test
  void aHealthyOrADeadFeederIsNotBlind() {
    assertThat(after(LONG_CYCLES, healthy(300))).isNull();
    assertThat(after(LONG_CYCLES, balanced(0.001, 0.2, 0))).isNull();
  }

  @Test
  void aBlownFuseShowsOnlyOnceItHasOutlastedAnyFault() {
    Measurement fused = withVoltage(healthy(300), 2, 0);

    assertThat(after(LONG_CYCLES - 1, fused)).isNull();
    assertThat(after(1, fused)).isEqualTo(Blindness.UNBALANCED);
    assertThat(after(100, fused)).isEqualTo(Blindness.UNBALANCED);
  }

  @Test
  void oneHealthyCycleStartsTheWaitAgain() {
    Measurement fused = withVoltage(healthy(300), 2, 0.6);
    after(LONG_CYCLES, fused);

    assertThat(after(1, healthy(300))).isNull();
    assertThat(after(LONG_CYCLES - 1, fused)).isNull();
  }

  @Test
  void aShiftedNeutralIsNoFuse() {
    assertThat(after(100, neutralShifted(healthy(300), 1))).isNull();
  }

  @Test
  void exchangedPhasesRotateTheWrongWay() {
    Measurement exchanged = healthy(300);
    exchanged.volts[1].set(healthy(0).volts[2]);
    exchanged.volts[2].set(healthy(0).volts[1]);

    assertThat(after(LONG_CYCLES, exchanged)).isEqualTo(Blindness.WRONG_ROTATION);
  }

  @Test
  void tellsMissingVoltagesFromAStreamOfZeros() {
    assertThat(after(LONG_CYCLES, balanced(0, 300, 0))).isEqualTo(Blindness.NO_VOLTAGE);
    assertThat(after(LONG_CYCLES, new Measurement())).isEqualTo(Blindness.ALL_ZERO);
  }

  @Test
  void knowsTheOtherNominalFrequency() {
    Measurement fast = healthy(300);
    fast.frequencyPu = 1.2;

    assertThat(after(LONG_CYCLES, fast)).isEqualTo(Blindness.WRONG_FREQUENCY);
  }

  @Test
  void missingSamplesHideWhateverStandsInForThem() {
    Blindness found = null;
    for (int cycle = 0; cycle < LONG_CYCLES; cycle++) {
      found = supervision.judge(Phasor.array(3), 0, 1, true);
    }

    assertThat(found).isEqualTo(Blindness.SAMPLES_MISSING);
  }

  private Blindness after(int cycles, Measurement state) {
    Phasor[] volts = Phasor.array(3);
    Symmetrical.toSequences(state.volts, 0, volts);
    Blindness found = null;
    for (int cycle = 0; cycle < cycles; cycle++) {
      found = supervision.judge(volts, Symmetrical.largest(state.amps), state.frequencyPu, false);
    }
    return found;
  }
}
