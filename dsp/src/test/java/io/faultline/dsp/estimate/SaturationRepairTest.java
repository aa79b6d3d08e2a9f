package io.faultline.dsp.estimate;

import static io.faultline.dsp.Waves.sine;
import static org.assertj.core.api.Assertions.assertThat;

import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.dsp.Waves;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SaturationRepairTest {

  private final PhasorWindow window = new PhasorWindow();
  private final SaturationRepair repair = new SaturationRepair(window, 500);

  @ParameterizedTest
  @ValueSource(doubles = {3, 5, 8})
  void rebuildsWhatAnIdealCoreCutOff(double kneeOfSymmetricFlux) {
    double[] flux = {0};
    double knee = kneeOfSymmetricFlux * sine(8000, 0);
    DoubleUnaryOperator core =
        x -> {
          double before = flux[0];
          flux[0] = Math.min(knee, before + offsetFault(x) * Waves.angleRad(1));
          return (flux[0] - before) / Waves.angleRad(1);
        };
    Phasor truth = load(SaturationRepairTest::offsetFault);

    assertThat(load(core).distance(truth)).isGreaterThan(400);
    assertThat(repair.repair(0.004)).isTrue();
    assertThat(window.measure(new Measurement()).amps[0].distance(truth)).isLessThan(20);
  }

  @Test
  void leavesOffsetsHarmonicsAndSlowSwingsAlone() {
    load(SaturationRepairTest::offsetFault);
    assertThat(repair.repair(0.004)).isFalse();
    load(x -> sine(8000, x) + sine(400, 5 * x));
    assertThat(repair.repair(0.004)).isFalse();
    load(x -> sine(8000, x) + sine(3000, 0.6 * x));
    assertThat(repair.repair(0.004)).isFalse();
  }

  private static double offsetFault(double x) {
    return sine(8000, 0) * Math.exp(-x / 15) - sine(8000, x);
  }

  private Phasor load(DoubleUnaryOperator amps) {
    window.load(Waves.phaseA(4, amps, x -> 0), 100, 240, 0, 1);
    return window.measure(new Measurement()).amps[0];
  }
}
