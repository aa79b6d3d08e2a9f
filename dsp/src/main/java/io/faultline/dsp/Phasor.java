package io.faultline.dsp;

/**
 * A mutable complex number, so that formulas need no allocation. Each operation changes this phasor
 * and returns it: {@code z.set(v).div(i)} reads z = v / i. Magnitudes are rms.
 */
public final class Phasor {
  public double re;
  public double im;

  /** Fresh phasors of value zero. */
  public static Phasor[] array(int count) {
    Phasor[] phasors = new Phasor[count];
    for (int k = 0; k < count; k++) {
      phasors[k] = new Phasor();
    }
    return phasors;
  }

  public Phasor set(double re, double im) {
    this.re = re;
    this.im = im;
    return this;
  }

  public Phasor set(Phasor p) {
    return set(p.re, p.im);
  }

  public Phasor setPolar(double magnitude, double angleRad) {
    return set(magnitude * Math.cos(angleRad), magnitude * Math.sin(angleRad));
  }

  public Phasor add(Phasor p) {
    return set(re + p.re, im + p.im);
  }

  /** Adds k p. */
  public Phasor add(double k, Phasor p) {
    return set(re + k * p.re, im + k * p.im);
  }

  /** Adds (r + j x) p. */
  public Phasor add(double r, double x, Phasor p) {
    return set(re + r * p.re - x * p.im, im + r * p.im + x * p.re);
  }

  public Phasor sub(Phasor p) {
    return set(re - p.re, im - p.im);
  }

  public Phasor mul(double k) {
    return set(re * k, im * k);
  }

  /** Multiplies by r + j x. */
  public Phasor mul(double r, double x) {
    return set(re * r - im * x, re * x + im * r);
  }

  public Phasor mul(Phasor p) {
    return mul(p.re, p.im);
  }

  public Phasor div(Phasor p) {
    return mul(p.re, -p.im).mul(1 / p.norm());
  }

  /** Re(this conj(p)). */
  public double dot(Phasor p) {
    return re * p.re + im * p.im;
  }

  /** Im(this conj(p)). */
  public double cross(Phasor p) {
    return im * p.re - re * p.im;
  }

  /** The squared magnitude. */
  public double norm() {
    return re * re + im * im;
  }

  public double abs() {
    return Math.sqrt(norm());
  }

  /** |this - p|. */
  public double distance(Phasor p) {
    return Math.sqrt((re - p.re) * (re - p.re) + (im - p.im) * (im - p.im));
  }

  public double angleRad() {
    return Math.atan2(im, re);
  }

  @Override
  public String toString() {
    return re + (im < 0 ? " - j" : " + j") + Math.abs(im);
  }
}
