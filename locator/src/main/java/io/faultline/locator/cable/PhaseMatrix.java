package io.faultline.locator.cable;

import io.faultline.dsp.Phasor;

/** An immutable 3 by 3 impedance, from the currents of phases A, B and C to their voltages. */
public final class PhaseMatrix {
  /** The element in a row and a column. */
  interface Elements {
    Phasor at(int row, int column);
  }

  private final double[] r = new double[9];
  private final double[] x = new double[9];

  PhaseMatrix(Elements of) {
    for (int k = 0; k < 9; k++) {
      Phasor element = of.at(k / 3, k % 3);
      r[k] = element.re;
      x[k] = element.im;
    }
  }

  Phasor at(int row, int column) {
    return new Phasor().set(r[3 * row + column], x[3 * row + column]);
  }

  public Phasor zeroSequence() {
    return meanSelf().add(2, meanMutual());
  }

  public Phasor positiveSequence() {
    return meanSelf().sub(meanMutual());
  }

  /** What a transposed line of the same sequence values would lack. */
  PhaseMatrix unbalance() {
    return new PhaseMatrix((p, q) -> at(p, q).sub(p == q ? meanSelf() : meanMutual()));
  }

  private Phasor meanSelf() {
    return at(0, 0).add(at(1, 1)).add(at(2, 2)).mul(1 / 3.0);
  }

  private Phasor meanMutual() {
    return at(0, 1).add(at(1, 2)).add(at(2, 0)).mul(1 / 3.0);
  }

  /** Adds k times the drop of some currents, and of what their slopes have beyond a sinusoid's. */
  void addDrop(double k, Phasor[] amps, Phasor[] excessAmps, Phasor[] volts) {
    for (int p = 0; p < 3; p++) {
      double re = 0;
      double im = 0;
      for (int q = 0; q < 3; q++) {
        double ohmR = r[3 * p + q];
        double ohmX = x[3 * p + q];
        re += ohmR * amps[q].re + ohmX * (excessAmps[q].re - amps[q].im);
        im += ohmR * amps[q].im + ohmX * (excessAmps[q].im + amps[q].re);
      }
      volts[p].re += k * re;
      volts[p].im += k * im;
    }
  }
}
