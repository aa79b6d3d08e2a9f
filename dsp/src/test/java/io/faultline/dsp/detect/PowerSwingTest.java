package io.faultline.dsp.detect;

import static io.faultline.dsp.RadialFaults.healthy;
import static io.faultline.dsp.Waves.PER_CYCLE;
import static org.assertj.core.api.Assertions.assertThat;

import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.dsp.Waves;
import io.faultline.dsp.estimate.SampleHistory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PowerSwingTest {
  private static final long NOW = 6L * PER_CYCLE;

  private final PowerSwing swing = new PowerSwing(10, 20);

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 2, -2})
  void twoSystemsThatSlipKeepTheImpedanceMoving(double slipHz) {
    SampleHistory history = Waves.states(6, cycle -> apart(90 + 360 * slipHz * (cycle - 5) / 50));

    assertThat(swing.moving(history, NOW, 1)).isTrue();
    assertThat(swing.still(history, NOW, 1)).isFalse();
  }

  @Test
  void aSteadyLoadStandsStill() {
    SampleHistory history = Waves.states(6, cycle -> apart(20));

    assertThat(swing.moving(history, NOW, 1)).isFalse();
    assertThat(swing.still(history, NOW, 1)).isTrue();
  }

  @Test
  void oneStepIsNoSwing() {
    SampleHistory history = Waves.states(6, cycle -> apart(cycle < 5 ? 20 : 40));

    assertThat(swing.moving(history, NOW, 1)).isFalse();
  }

  @Test
  void anIdleLineHasNoImpedance() {
    SampleHistory history = Waves.states(6, cycle -> healthy(cycle));

    assertThat(swing.moving(history, NOW, 1)).isFalse();
    assertThat(swing.still(history, NOW, 1)).isFalse();
  }

  /** Two equal sources with 40 ohm between them, seen a quarter of the way along. */
  private static Measurement apart(double degrees) {
    Measurement state = healthy(0);
    Phasor turn = new Phasor().setPolar(1, -Math.toRadians(degrees));
    for (int phase = 0; phase < 3; phase++) {
      Phasor far = new Phasor().set(state.volts[phase]).mul(turn);
      state.amps[phase].set(state.volts[phase]).sub(far).mul(0, -1 / 40.0);
      state.volts[phase].add(0, -10, state.amps[phase]);
    }
    return state;
  }
}
