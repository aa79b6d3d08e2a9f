package io.faultline.dsp.detect;

import static io.faultline.dsp.Waves.sine;
import static org.assertj.core.api.Assertions.assertThat;

import io.faultline.dsp.Phasor;
import io.faultline.dsp.Waves;
import io.faultline.dsp.estimate.RecursiveDft;
import io.faultline.dsp.estimate.SampleHistory;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class ChangeTriggerTest {
  private static final long NEVER = -1;

  @Test
  void tracesASlowStartBackToItsInceptionAtEveryAngle() {
    for (int start = 400; start < 480; start += 3) {
      double startRad = Waves.angleRad(start);
      // The fault's current opposes the wind's, so the phase current falls.
      long found = inception(x -> sine(300, x) - (x > startRad ? sine(100, x) : 0));
      assertThat(found).isBetween(start - 1L, start + 2L);
    }
  }

  @Test
  void staysQuietOffFrequencyInNoiseAndAtASingleSpike() {
    Random random = new Random(2);
    assertThat(inception(x -> sine(600, 1.04 * x))).isEqualTo(NEVER);
    assertThat(inception(x -> sine(300, x) + 15 * random.nextGaussian())).isEqualTo(NEVER);
    assertThat(inception(x -> x == Waves.angleRad(500) ? 1e5 : sine(300, x))).isEqualTo(NEVER);
  }

  private static long inception(DoubleUnaryOperator amps) {
    SampleHistory history = new SampleHistory();
    RecursiveDft dft = new RecursiveDft(history);
    ChangeTrigger trigger = new ChangeTrigger(history, 0, 40);
    history.restart(80);
    dft.restart();
    trigger.restart();
    for (int n = 0; n < 1600; n++) {
      history.add(amps.applyAsDouble(Waves.angleRad(n)), 0, 0, 0, 0, 0, 0);
      boolean cycleEnded = dft.update();
      if (trigger.fires(dft.currentChangeSq())) {
        return trigger.inception();
      }
      if (cycleEnded) {
        trigger.endCycle(dft.phasor(0, new Phasor()).abs(), false);
      }
    }
    return NEVER;
  }
}
