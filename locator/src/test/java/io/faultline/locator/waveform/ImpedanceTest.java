package io.faultline.locator.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.Phasor;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImpedanceTest {
  private static final double STEP_RAD = 2 * Math.PI / 80;

  @Test
  void aFixedRAndLStayWhatTheyAre() {
    Impedance line = new Impedance(k -> new Phasor().set(2, 3 * Impedance.ORDERS.get(k)));
    double[] amps = IntStream.range(0, 100).mapToDouble(n -> 1e-2 * n * n).toArray();

    assertThat(line.volts(amps, STEP_RAD)[50]).isCloseTo(2 * 25 + 3 / STEP_RAD, within(1e-3));
  }

  /** A screen of 1 ohm beside an earth of reactance 1 / corner, under a half wave of current. */
  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1.3, 3.5})
  void followsTwoPathsInParallelWhateverTheirCorner(double corner) {
    Impedance parallel =
        new Impedance(
            k -> {
              double x = Impedance.ORDERS.get(k) / corner;
              return new Phasor().set(0, x).div(new Phasor().set(1, x));
            });
    double[] amps =
        IntStream.range(0, 60).mapToDouble(n -> Math.sin(STEP_RAD * Math.max(0, n - 10))).toArray();

    double[] volts = parallel.volts(amps, STEP_RAD);

    for (int n = 16; n < 50; n++) {
      double rad = STEP_RAD * (n - 10);
      double earthAmps =
          corner
              * (corner * Math.sin(rad) - Math.cos(rad) + Math.exp(-corner * rad))
              / (1 + corner * corner);
      assertThat(volts[n]).isCloseTo(amps[n] - earthAmps, within(0.015));
    }
  }
}
