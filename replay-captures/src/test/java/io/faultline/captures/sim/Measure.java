package io.faultline.captures.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.faultline.captures.Recording;
import java.time.Duration;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;

/** Direct measurements of a recording. Times are nominal cycles after the inception. */
record Measure(Recording recording) {
  static final int IA = 0;
  static final int IB = 1;
  static final int IC = 2;
  static final int VA = 3;
  static final int VB = 4;
  static final int VC = 5;

  static Measure of(Scenario scenario) {
    return new Measure(scenario.run());
  }

  static Complex turn(double degrees) {
    return ComplexUtils.polar2Complex(1, Math.toRadians(degrees));
  }

  static void assertClose(Complex actual, Complex expected, double share) {
    assertThat(actual.subtract(expected).abs())
        .as("%s against %s", actual, expected)
        .isLessThanOrEqualTo(share * expected.abs());
  }

  int sample(double cycles) {
    return (int) Math.round(exactSample(cycles));
  }

  double exactSample(double cycles) {
    double seconds = Duration.between(recording.start(), recording.trigger()).toNanos() * 1e-9;
    return (seconds + cycles / recording.nominalHz()) * recording.rateHz();
  }

  /** The rms phasor of the cycle that begins at a time. */
  Complex phasor(int channel, double cycles) {
    return harmonic(channel, cycles, 1);
  }

  Complex harmonic(int channel, double cycles, int order) {
    int perCycle = (int) (recording.rateHz() / recording.nominalHz());
    Complex sum = Complex.ZERO;
    for (int n = sample(cycles); n < sample(cycles) + perCycle; n++) {
      sum = sum.add(turn(-360.0 * order * n / perCycle).multiply(values(channel)[n]));
    }
    return sum.multiply(Math.sqrt(2) / perCycle);
  }

  /** Sequence 0, 1 or 2 of the three channels from {@code phaseA} on. */
  Complex sequence(int phaseA, int sequence, double cycles) {
    Complex sum = Complex.ZERO;
    for (int p = 0; p < 3; p++) {
      sum = sum.add(phasor(phaseA + p, cycles).multiply(turn(120 * p * sequence)));
    }
    return sum.divide(3);
  }

  double peak(int channel, double fromCycles, double toCycles) {
    double peak = 0;
    for (int n = sample(fromCycles); n < sample(toCycles); n++) {
      peak = Math.max(peak, Math.abs(values(channel)[n]));
    }
    return peak;
  }

  /** The largest change of a sample from a cycle before. */
  double unrest(int channel, double fromCycles, double toCycles) {
    int perCycle = (int) (recording.rateHz() / recording.nominalHz());
    double change = 0;
    for (int n = sample(fromCycles); n < sample(toCycles); n++) {
      change = Math.max(change, Math.abs(values(channel)[n] - values(channel)[n - perCycle]));
    }
    return change;
  }

  float[] values(int channel) {
    return recording.channels().get(channel);
  }
}
