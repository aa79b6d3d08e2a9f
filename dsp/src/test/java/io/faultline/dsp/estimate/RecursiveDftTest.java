package io.faultline.dsp.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.Phasor;
import io.faultline.dsp.Symmetrical;
import io.faultline.dsp.Waves;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RecursiveDftTest {
  private final SampleHistory history = new SampleHistory();
  private final RecursiveDft dft = new RecursiveDft(history);

  @ParameterizedTest
  @ValueSource(ints = {50, 60})
  void matchesADirectDftAfterADayOfSamples(int hz) {
    restart(80);
    // A prime length, so that no cycle repeats the one before.
    float[] wave = new float[4001];
    Random random = new Random(hz);
    for (int k = 0; k < wave.length; k++) {
      wave[k] = (float) (Waves.sine(19_000, Waves.angleRad(k)) + 300 * random.nextGaussian());
    }
    long samples = 24L * 3600 * 80 * hz + 37;
    int at = 0;
    for (long n = 0; n < samples; n++) {
      double x = wave[at];
      at = at + 1 == wave.length ? 0 : at + 1;
      history.add(x / 32, x / 64, -x / 16, x, -x, x / 2, 0);
      dft.update();
    }
    double[] scales = {1 / 32.0, 1 / 64.0, -1 / 16.0, 1, -1, 0.5};
    Complex direct = Complex.ZERO;
    for (long n = samples - 80; n < samples; n++) {
      double angleRad = -Waves.angleRad(n % 80);
      direct = direct.add(ComplexUtils.polar2Complex(1, angleRad).multiply(wave[(int) (n % 4001)]));
    }
    for (int channel = 0; channel < 6; channel++) {
      Complex expected = direct.multiply(scales[channel] * Math.sqrt(2) / 80);
      Phasor found = dft.phasor(channel, new Phasor());
      assertThat(found.re).isCloseTo(expected.getReal(), within(1e-8));
      assertThat(found.im).isCloseTo(expected.getImaginary(), within(1e-8));
    }
  }

  @Test
  void forgetsAHugeValueThatSwampedItsSums() {
    restart(96);
    for (int n = 0; n < 96 * 70; n++) {
      history.add(n == 100 ? 1e30 : Waves.sine(100, 2 * Math.PI * n / 96 + 0.5), 0, 0, 0, 0, 0, 0);
      dft.update();
    }
    assertThat(dft.phasor(0, new Phasor()).distance(new Phasor().setPolar(100, 0.5)))
        .isLessThan(1e-4);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.96, 0.999, 1, 1.04})
  void feedsATrackerThatFindsTheFrequency(double frequencyPu) {
    restart(80);
    FrequencyTracker tracker = new FrequencyTracker(100);
    tracker.restart(history);
    Phasor[] phases = Phasor.array(3);
    Phasor[] sequences = Phasor.array(3);
    double third = 2 * Math.PI / 3;
    for (int n = 0; n < 80 * 4; n++) {
      double x = frequencyPu * Waves.angleRad(n);
      history.add(
          0, 0, 0, Waves.sine(1e3, x), Waves.sine(1e3, x - third), Waves.sine(1e3, x + third), 0);
      if (dft.update()) {
        for (int phase = 0; phase < 3; phase++) {
          dft.phasor(3 + phase, phases[phase]);
        }
        Symmetrical.toSequences(phases, 0, sequences);
        tracker.update(sequences[Symmetrical.POSITIVE]);
      }
    }
    assertThat(tracker.frequencyPu()).isCloseTo(frequencyPu, within(1e-6));
  }

  private void restart(int perCycle) {
    history.restart(perCycle);
    dft.restart();
  }
}
