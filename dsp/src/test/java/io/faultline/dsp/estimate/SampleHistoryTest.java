package io.faultline.dsp.estimate;

import static io.faultline.dsp.Waves.PER_CYCLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.Measurement;
import io.faultline.dsp.Waves;
import org.junit.jupiter.api.Test;

class SampleHistoryTest {
  @Test
  void aLostSampleRepeatsTheCycleBeforeAndIsNotUsable() {
    SampleHistory history =
        Waves.phaseA(3, rad -> rad > 13 && rad < 14 ? Double.NaN : rad, rad -> 0);

    assertThat(history.usable(170)).isFalse();
    assertThat(history.value(170, 0)).isEqualTo(history.value(170 - PER_CYCLE, 0));
    assertThat(history.marked(0, history.count(), SampleHistory.LOST)).isEqualTo(13);
    assertThat(history.cycleChange(170, 0, PER_CYCLE)).isZero();
  }

  @Test
  void theOldestSamplesAreForgotten() {
    SampleHistory history = Waves.phaseA(120, rad -> rad, rad -> 0);

    assertThat(history.count() - history.oldest()).isGreaterThan(SampleHistory.CYCLES * PER_CYCLE);
    assertThat(history.usable(history.oldest() - 1)).isFalse();
    assertThat(history.value(history.oldest(), 0))
        .isCloseTo(Waves.angleRad(history.oldest()), within(1e-3));
  }

  @Test
  void aCycleThatEndsBetweenSamplesStillRepeats() {
    SampleHistory history = Waves.phaseA(4, rad -> 1000 * Math.sin(0.97 * rad), rad -> 0);

    for (long n = 100; n < 300; n++) {
      assertThat(history.cycleChange(n, 0, PER_CYCLE / 0.97)).isCloseTo(0, within(1.0));
    }
  }

  @Test
  void aCopyOutlivesARestart() {
    SampleHistory history = Waves.phaseA(2, rad -> 7, rad -> 9);
    SampleHistory copy = new SampleHistory();
    copy.copyFrom(history);
    history.restart(256);

    assertThat(copy.perCycle()).isEqualTo(PER_CYCLE);
    assertThat(copy.value(100, SampleHistory.VA)).isEqualTo(9);
    assertThat(history.count()).isZero();
  }

  @Test
  void theChangesAreWhatAnEventAddedToTheOldSinusoids() {
    Measurement before = new Measurement();
    before.amps[0].set(100, 0);
    before.frequencyPu = 1.02;
    SampleHistory history =
        Waves.phaseA(6, rad -> Waves.sine(100, 1.02 * rad) + (rad > 20 ? 55 : 0), rad -> 0);

    SampleChanges changes = new SampleChanges(history, before, 0);

    assertThat(changes.change(200, 0)).isCloseTo(0, within(1e-3));
    assertThat(changes.change(400, 0)).isCloseTo(55, within(1e-3));
  }
}
