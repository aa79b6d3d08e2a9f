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

  /** One element of a quadratic in {@code at}, whose coefficients are three matrices. */
  static Phasor element(PhaseMatrix[] byPower, int row, int column, double at, Phasor out) {
    int k = 3 * row + column;
    return out.set(
        byPower[0].r[k] + at * (byPower[1].r[k] + at * byPower[2].r[k]),
        byPower[0].x[k] + at * (byPower[1].x[k] + at * byPower[2].x[k]));
  }

  void addDrop(Phasor[] amps, Phasor[] volts) {
    for (int k = 0; k < 9; k++) {
      volts[k / 3].add(r[k], x[k], amps[k % 3]);
    }
  }
}
