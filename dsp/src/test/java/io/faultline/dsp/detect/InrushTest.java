package io.faultline.dsp.detect;

import static io.faultline.dsp.RadialFaults.VOLTS;
import static io.faultline.dsp.RadialFaults.healthy;
import static io.faultline.dsp.Waves.PER_CYCLE;
import static org.assertj.core.api.Assertions.assertThat;

import io.faultline.dsp.Waves;
import io.faultline.dsp.estimate.SampleChanges;
import io.faultline.dsp.estimate.SampleHistory;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InrushTest {
  /** A core draws current while its flux, which lags the voltage, is past the knee. */
  @ParameterizedTest
  @ValueSource(doubles = {-0.3, 0, 0.5, 0.8})
  void knowsPulsesOfAnyWidth(double knee) {
    assertThat(shows(1, cycle -> Math.exp(-cycle / 8) * pulse(cycle, knee))).isTrue();
  }

  @Test
  void aFaultsOffsetIsNoInrush() {
    assertThat(shows(1, cycle -> 900 * (Math.exp(-cycle / 3) + Math.sin(2 * Math.PI * cycle))))
        .isFalse();
  }

  @Test
  void oneStrikeIsNoInrushAlthoughItsCtLeavesATail() {
    assertThat(shows(1, cycle -> (cycle < 1 ? 1 : 0.05) * pulse(cycle, 0))).isFalse();
  }

  @Test
  void strikesThatTakePowerAreNoInrush() {
    assertThat(shows(1, cycle -> pulse(cycle + 0.25, 0))).isFalse();
  }

  @Test
  void pulsesThatPullTheVoltageDownAreNoInrush() {
    assertThat(shows(0.6, cycle -> pulse(cycle, 0))).isFalse();
  }

  private static double pulse(double cycle, double knee) {
    return 900 * Math.max(0, Math.sin(2 * Math.PI * cycle) - knee);
  }

  private static boolean shows(double voltsPu, DoubleUnaryOperator amps) {
    SampleHistory history =
        Waves.channels(
            8,
            (cycle, channel) -> {
              if (channel >= 3) {
                double volts = (cycle > 3 ? voltsPu : 1) * VOLTS;
                return Waves.sine(volts, 2 * Math.PI * (cycle - channel / 3.0));
              }
              return channel == 0 && cycle > 3 ? amps.applyAsDouble(cycle - 3) : 0;
            });
    return Inrush.shows(new SampleChanges(history, healthy(0), 3L * PER_CYCLE), VOLTS, 4);
  }
}
