package io.faultline.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;

class SymmetricalTest {
  @Test
  void agreesWithFortescuesMatrixAndGoesBack() {
    Random random = new Random(3);
    for (int trial = 0; trial < 100; trial++) {
      Phasor[] phases = Phasor.array(3);
      for (Phasor phase : phases) {
        phase.set(random.nextGaussian(), random.nextGaussian());
      }
      Phasor[] sequences = Phasor.array(3);
      Phasor[] back = Phasor.array(3);
      Symmetrical.toSequences(phases, 0, sequences);
      Symmetrical.toPhases(sequences, back);
      for (int s = 0; s < 3; s++) {
        Complex sum = Complex.ZERO;
        for (int p = 0; p < 3; p++) {
          Complex turn = ComplexUtils.polar2Complex(1 / 3.0, 2 * Math.PI * s * p / 3);
          sum = sum.add(turn.multiply(new Complex(phases[p].re, phases[p].im)));
        }
        assertThat(sum.subtract(new Complex(sequences[s].re, sequences[s].im)).abs())
            .isLessThan(1e-12);
        assertThat(back[s].distance(phases[s])).isLessThan(1e-12);
      }
    }
  }
}
