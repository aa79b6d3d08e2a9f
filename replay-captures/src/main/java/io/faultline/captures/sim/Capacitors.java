package io.faultline.captures.sim;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** All the capacitors of a circuit, in flat arrays because there are so many. */
final class Capacitors implements CircuitPart {
  /** Two terminals. */
  record Between(int one, int other) {}

  private final int[] one;
  private final int[] other;
  private final double[] farads;
  private final double[] volts;
  private final double[] past;
  private final Step step;

  Capacitors(Map<Between, Double> all, Step step) {
    this.step = step;
    one = all.keySet().stream().mapToInt(Between::one).toArray();
    other = all.keySet().stream().mapToInt(Between::other).toArray();
    farads = all.values().stream().mapToDouble(Double::doubleValue).toArray();
    volts = new double[farads.length];
    past = new double[farads.length];
  }

  @Override
  public List<int[]> joins() {
    return IntStream.range(0, one.length).mapToObj(c -> new int[] {one[c], other[c]}).toList();
  }

  @Override
  public boolean constant() {
    return true;
  }

  @Override
  public void stamp(StepEquations equations) {
    for (int c = 0; c < farads.length; c++) {
      double siemens = farads[c] * step.now();
      equations.add(one[c], one[c], siemens);
      equations.add(other[c], other[c], siemens);
      equations.add(Math.max(one[c], other[c]), Math.min(one[c], other[c]), -siemens);
    }
  }

  @Override
  public void stamp(PhasorEquations equations, Wave wave) {
    Complex derivative = wave.derivative();
    for (int c = 0; c < farads.length; c++) {
      Complex siemens = derivative.multiply(farads[c]);
      equations.add(one[c], one[c], siemens);
      equations.add(other[c], other[c], siemens);
      equations.add(Math.max(one[c], other[c]), Math.min(one[c], other[c]), siemens.negate());
    }
  }

  @Override
  public void settle(Wave wave, Complex[] phasors) {
    for (int c = 0; c < farads.length; c++) {
      Complex across = phasors[one[c]].subtract(phasors[other[c]]);
      volts[c] += across.getReal();
      past[c] += Step.past(across.getReal(), wave.before(across));
    }
  }

  @Override
  public void inject(double[] amps) {
    double stepsPerSecond = 1 / step.seconds();
    for (int c = 0; c < farads.length; c++) {
      double known = farads[c] * stepsPerSecond * past[c];
      amps[one[c]] += known;
      amps[other[c]] -= known;
    }
  }

  @Override
  public boolean advance(double[] terminalVolts) {
    for (int c = 0; c < farads.length; c++) {
      double now = terminalVolts[one[c]] - terminalVolts[other[c]];
      past[c] = Step.past(now, volts[c]);
      volts[c] = now;
    }
    return false;
  }
}
