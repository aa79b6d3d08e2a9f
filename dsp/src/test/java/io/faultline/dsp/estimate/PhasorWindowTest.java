package io.faultline.dsp.estimate;

import static io.faultline.dsp.Waves.sine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.dsp.Waves;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class PhasorWindowTest {
  private final PhasorWindow window = new PhasorWindow();

  @Test
  void isExactForAnySinusoidInAnyWindowWithAGap() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double pu = 0.95 + 0.1 * random.nextDouble();
      double angleRad = 7 * random.nextDouble();
      double gapRad = 12 * random.nextDouble();
      DoubleUnaryOperator wave = x -> sine(500, pu * x + angleRad);
      DoubleUnaryOperator gapped =
          x -> x > gapRad && x < gapRad + 1 ? Double.NaN : wave.applyAsDouble(x);
      int from = random.nextInt(80);

      Measurement found =
          measure(Waves.phaseA(5, gapped, wave), from, from + 100 + random.nextInt(180), pu);

      assertThat(found.amps[0].distance(new Phasor().setPolar(500, angleRad))).isLessThan(1e-3);
      assertThat(found.excessAmps[0].abs()).isCloseTo(500 * Math.abs(pu - 1), within(1e-2));
    }
  }

  @Test
  void rejectsHarmonics() {
    DoubleUnaryOperator wave = x -> sine(1000, x) + sine(100, 5 * x + 1) + sine(50, 2 * x);
    Measurement found = measure(Waves.phaseA(3, wave, wave), 10, 130, 1);
    assertThat(found.volts[0].distance(new Phasor().set(1000, 0))).isLessThan(0.01);
  }

  @Test
  void aDecayingOffsetDropsOutOfTheLinesEquation() {
    double r = 0.8;
    double x = 3;
    double tau = 6;
    DoubleUnaryOperator amps = t -> sine(1000, t) - sine(1000, 0) * Math.exp(-t / tau);
    DoubleUnaryOperator slope =
        t -> sine(1000, t + Math.PI / 2) + sine(1000, 0) / tau * Math.exp(-t / tau);
    DoubleUnaryOperator volts = t -> r * amps.applyAsDouble(t) + x * slope.applyAsDouble(t);

    Measurement found = measure(Waves.phaseA(2, amps, volts), 10, 110, 1);

    Phasor left = new Phasor().set(found.volts[0]).add(-r, -x, found.amps[0]);
    assertThat(left.abs() / found.volts[0].abs()).as("without the excess").isGreaterThan(0.1);
    assertThat(left.add(-x, found.excessAmps[0]).abs() / found.volts[0].abs()).isLessThan(2e-4);
  }

  @Test
  void refusesAWindowThatIsShortOrMostlyMissing() {
    SampleHistory history = Waves.phaseA(4, x -> x > 14 && x < 21 ? Double.NaN : 1, x -> 1);
    assertThat(window.load(history, 0, 100, 0, 1)).isTrue();
    assertThat(window.load(history, 0, 60, 0, 1)).isFalse();
    assertThat(window.load(history, 170, 290, 0, 1)).isFalse();
  }

  private Measurement measure(SampleHistory history, int from, int to, double frequencyPu) {
    assertThat(window.load(history, from, to, 0, frequencyPu)).isTrue();
    return window.measure(new Measurement());
  }
}
