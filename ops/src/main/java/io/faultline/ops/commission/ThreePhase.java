package io.faultline.ops.commission;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** The rms phasors of phases A, B and C. */
record ThreePhase(List<Complex> phases) {
  private static final double BALANCED_WITHIN_DEG = 25;

  Complex get(int phase) {
    return phases.get(phase);
  }

  double mean() {
    return phases.stream().mapToDouble(Complex::abs).sum() / 3;
  }

  double largest() {
    return phases.stream().mapToDouble(Complex::abs).max().orElse(0);
  }

  double smallest() {
    return phases.stream().mapToDouble(Complex::abs).min().orElse(0);
  }

  /** Whether each phase is about 120 degrees behind the last, or with {@code acb} ahead of it. */
  boolean rotates(boolean acb) {
    return IntStream.range(0, 3)
        .mapToDouble(phase -> degrees(get(phase), get((phase + 1) % 3)))
        .allMatch(lag -> Math.abs(lag - (acb ? -120 : 120)) < BALANCED_WITHIN_DEG);
  }

  boolean isEvenlySpaced() {
    return rotates(false) || rotates(true);
  }

  /** The three-phase power, in watts and vars, that these currents carry at {@code volts}. */
  Complex power(ThreePhase volts) {
    return IntStream.range(0, 3)
        .mapToObj(phase -> volts.get(phase).multiply(get(phase).conjugate()))
        .reduce(Complex.ZERO, Complex::add);
  }

  /** How far {@code phasor} leads {@code reference}, from -180 to 180. */
  static double degrees(Complex phasor, Complex reference) {
    return Math.toDegrees(phasor.multiply(reference.conjugate()).getArgument());
  }

  /** Empty unless all three channels carry a clear wave. */
  static Optional<ThreePhase> ofClear(List<Optional<Sinusoid>> waves) {
    List<Complex> phasors =
        waves.stream()
            .flatMap(Optional::stream)
            .filter(Sinusoid::isClear)
            .map(Sinusoid::phasor)
            .toList();
    return phasors.size() == 3 ? Optional.of(new ThreePhase(phasors)) : Optional.empty();
  }
}
