package io.faultline.captures.sim;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.Array2DRowFieldMatrix;
import org.apache.commons.math3.linear.FieldLUDecomposition;
import org.apache.commons.math3.linear.FieldMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/** Coupled conductors of resistance and inductance, each perhaps behind a voltage. */
final class Coil implements CircuitPart {
  private final int[] from;
  private final int[] to;
  private final RealMatrix ohms;
  private final RealMatrix henries;
  private final @Nullable GridVoltage source;
  private final double[][] siemens;

  /** The currents that the past currents keep up. */
  private final double[][] memory;

  private final double[] amps;
  private final double[] past;
  private final double[] known;
  private final double[] across;
  private final Map<Wave, FieldMatrix<Complex>> admittances = new HashMap<>();

  Coil(
      int[] from,
      int[] to,
      RealMatrix ohms,
      RealMatrix henries,
      @Nullable GridVoltage source,
      Step step) {
    this.from = from;
    this.to = to;
    this.ohms = ohms;
    this.henries = henries;
    this.source = source;
    RealMatrix conductance =
        new LUDecomposition(ohms.add(henries.scalarMultiply(step.now())), 0)
            .getSolver()
            .getInverse();
    siemens = conductance.getData();
    memory = conductance.multiply(henries).scalarMultiply(1 / step.seconds()).getData();
    amps = new double[from.length];
    past = new double[from.length];
    known = new double[from.length];
    across = new double[from.length];
  }

  @Override
  public List<int[]> joins() {
    return List.of(IntStream.concat(Arrays.stream(from), Arrays.stream(to)).toArray());
  }

  @Override
  public boolean constant() {
    return true;
  }

  @Override
  public void stamp(StepEquations equations) {
    for (int i = 0; i < from.length; i++) {
      for (int j = 0; j < from.length; j++) {
        equations.add(from[i], from[j], siemens[i][j]);
        equations.add(to[i], to[j], siemens[i][j]);
        equations.add(from[i], to[j], -siemens[i][j]);
        equations.add(to[i], from[j], -siemens[i][j]);
      }
    }
  }

  @Override
  public void stamp(PhasorEquations equations, Wave wave) {
    FieldMatrix<Complex> admittance = admittance(wave);
    for (int i = 0; i < from.length; i++) {
      for (int j = 0; j < from.length; j++) {
        Complex y = admittance.getEntry(i, j);
        equations.add(from[i], from[j], y);
        equations.add(to[i], to[j], y);
        equations.add(from[i], to[j], y.negate());
        equations.add(to[i], from[j], y.negate());
        if (source != null) {
          Complex driven = y.multiply(source.phasor(wave, j));
          equations.addSource(to[i], driven);
          equations.addSource(from[i], driven.negate());
        }
      }
    }
  }

  private FieldMatrix<Complex> admittance(Wave wave) {
    return admittances.computeIfAbsent(wave, this::invert);
  }

  private FieldMatrix<Complex> invert(Wave wave) {
    Complex derivative = wave.derivative();
    Complex[][] impedance = new Complex[from.length][from.length];
    for (int i = 0; i < from.length; i++) {
      for (int j = 0; j < from.length; j++) {
        impedance[i][j] = derivative.multiply(henries.getEntry(i, j)).add(ohms.getEntry(i, j));
      }
    }
    return new FieldLUDecomposition<>(new Array2DRowFieldMatrix<>(impedance, false))
        .getSolver()
        .getInverse();
  }

  @Override
  public void settle(Wave wave, Complex[] volts) {
    Complex[] drops = new Complex[from.length];
    for (int i = 0; i < drops.length; i++) {
      drops[i] = volts[from[i]].subtract(volts[to[i]]);
      drops[i] = source == null ? drops[i] : drops[i].add(source.phasor(wave, i));
    }
    Complex[] currents = admittance(wave).operate(drops);
    for (int i = 0; i < drops.length; i++) {
      amps[i] += currents[i].getReal();
      past[i] += Step.past(currents[i].getReal(), wave.before(currents[i]));
    }
  }

  @Override
  public void inject(double[] injected) {
    for (int i = 0; i < known.length; i++) {
      double sum = dot(memory[i], past);
      known[i] = source == null ? sum : sum + dot(siemens[i], source.volts());
      injected[from[i]] -= known[i];
      injected[to[i]] += known[i];
    }
  }

  @Override
  public boolean advance(double[] volts) {
    for (int i = 0; i < across.length; i++) {
      across[i] = volts[from[i]] - volts[to[i]];
    }
    for (int i = 0; i < across.length; i++) {
      double now = known[i] + dot(siemens[i], across);
      past[i] = Step.past(now, amps[i]);
      amps[i] = now;
    }
    return false;
  }

  /** There are always three conductors or more, and most of a run's time is spent here. */
  private static double dot(double[] a, double[] b) {
    double sum = a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    for (int i = 3; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
