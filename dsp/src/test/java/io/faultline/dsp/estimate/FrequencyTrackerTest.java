package io.faultline.dsp.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.Phasor;
import io.faultline.dsp.Waves;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FrequencyTrackerTest {
  private final FrequencyTracker tracker = new FrequencyTracker(5000);

  @BeforeEach
  void start() {
    tracker.restart(Waves.phaseA(0, rad -> 0, rad -> 0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.95, 1, 1.004, 1.2})
  void readsTheTurnOfEachCycle(double frequencyPu) {
    feed(6, 19_000, frequencyPu);

    assertThat(tracker.frequencyPu()).isCloseTo(frequencyPu, within(1e-9));
    assertThat(FrequencyTracker.implausible(tracker.frequencyPu())).isEqualTo(frequencyPu > 1.1);
  }

  @Test
  void holdsItsReadingWhileTheVoltageIsDead() {
    feed(6, 19_000, 1.02);
    feed(6, 100, 0.9);

    assertThat(tracker.frequencyPu()).isCloseTo(1.02, within(1e-9));
  }

  @Test
  void aPhaseJumpJustBeforeATriggerNeverEntersIt() {
    feed(6, 19_000, 1);
    tracker.update(new Phasor().setPolar(19_000, 0.3));
    tracker.hold();
    feed(3, 19_000, 1);

    assertThat(tracker.frequencyPu()).isCloseTo(1, within(1e-9));
  }

  private void feed(int cycles, double volts, double frequencyPu) {
    for (int cycle = 0; cycle < cycles; cycle++) {
      tracker.update(new Phasor().setPolar(volts, 2 * Math.PI * (frequencyPu - 1) * cycle));
    }
  }
}
