package io.faultline.captures.sim;

import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.TurbineType;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * A turbine: a voltage that its kind decides, behind a reactance. It works in space vectors and in
 * per unit of its rating, and its current is positive into the feeder.
 *
 * <pre>
 * voltage --- own reactance --- terminal --- transformer, passing no zero sequence --- node
 * </pre>
 */
abstract sealed class Generator implements CircuitPart permits Inverter, WoundRotor {
  /**
   * Of each load-flow pass's change in the negative sequence, which a weak grid would overshoot.
   */
  private static final double NEGATIVE_RELAXATION = 0.5;

  final Controls controls;

  /** The integration rule's own j, at the actual frequency and in units of the nominal one. */
  final Complex derivativePu;

  final SpaceVector current = new SpaceVector();
  final SpaceVector currentBefore = new SpaceVector();

  /** What the observed sequences leave of the terminal's voltage. */
  final SpaceVector unexplained = new SpaceVector();

  private final int[] phases;
  private final Wave fundamental;
  private final double baseVolts;
  private final double baseAmps;
  private final double transformerShare;
  private final double conductancePu;
  private final Complex transformerPu;
  private final SpaceVector voltage = new SpaceVector();
  private final SpaceVector history = new SpaceVector();
  private final SpaceVector work = new SpaceVector();
  private Complex steadyPositive = Complex.ZERO;
  private Complex steadyNegative = Complex.ZERO;
  private boolean connected = true;

  Generator(int[] phases, Controls controls, double ownXPu, Feeder feeder, Wave fundamental) {
    this.phases = phases;
    this.controls = controls;
    this.fundamental = fundamental;
    TurbineType type = controls.type();
    baseVolts = Math.sqrt(2) * feeder.phaseVolts();
    baseAmps = Math.sqrt(2) * type.ratedMw() * 1e6 / (3 * feeder.phaseVolts());
    double nominal = 2 * Math.PI * feeder.frequencyHz();
    double reactancePu = ownXPu + type.transformerXPu();
    transformerShare = type.transformerXPu() / reactancePu;
    conductancePu = nominal / (reactancePu * fundamental.step().now());
    derivativePu = fundamental.derivative().divide(nominal);
    transformerPu = derivativePu.multiply(type.transformerXPu());
  }

  /** Sets the voltage behind the reactance for the coming step. */
  abstract void drive(SpaceVector voltage);

  /** The steady current for each unit of a vector at the terminal that turns backwards. */
  abstract Complex negativeAdmittance();

  /** Takes up the steady state, given the two sequences of the current at step 0. */
  abstract void start(Complex positive, Complex negative);

  /** Brings the current to zero. */
  void stop() {
    controls.stop();
  }

  void disconnect() {
    connected = false;
  }

  boolean connected() {
    return connected;
  }

  /** One pass of the load flow: adds its currents, and returns how many amperes they moved. */
  double approachSteadyState(Complex[] volts, Complex[] amps) {
    Complex positive = Complex.ZERO;
    Complex negative = Complex.ZERO;
    for (int p = 0; p < 3; p++) {
      Complex third = volts[phases[p]].divide(3 * baseVolts);
      positive = positive.add(third.divide(fundamental.shift(p)));
      negative = negative.add(third.multiply(fundamental.shift(p)).conjugate());
    }
    negative = negative.add(transformerPu.conjugate().multiply(steadyNegative));
    Complex ordered =
        controls.settle(positive.add(transformerPu.multiply(steadyPositive)), negative);
    Complex negativeChange = negativeAdmittance().multiply(negative).subtract(steadyNegative);
    double change = ordered.subtract(steadyPositive).abs() + negativeChange.abs();
    steadyPositive = ordered;
    steadyNegative = steadyNegative.add(negativeChange.multiply(NEGATIVE_RELAXATION));
    for (int p = 0; p < 3; p++) {
      Complex shift = fundamental.shift(p);
      Complex pu = ordered.multiply(shift).add(steadyNegative.multiply(shift).conjugate());
      amps[phases[p]] = amps[phases[p]].add(pu.multiply(baseAmps));
    }
    return change * baseAmps;
  }

  @Override
  public void settle(Wave wave, Complex[] volts) {
    if (wave.order() == 1) {
      current.set(steadyPositive.add(steadyNegative));
      currentBefore.set(before(steadyPositive, steadyNegative));
      start(steadyPositive, steadyNegative);
    }
  }

  /** At step -1, the vector that has these two sequences at step 0. */
  Complex before(Complex positive, Complex negative) {
    Complex turn = fundamental.step().turn(fundamental.radiansPerSecond());
    return positive.divide(turn).add(negative.multiply(turn));
  }

  @Override
  public List<int[]> joins() {
    return List.of(phases);
  }

  @Override
  public void stamp(StepEquations equations) {
    double siemens = connected ? conductancePu * baseAmps / baseVolts : 0;
    for (int row : phases) {
      for (int column : phases) {
        equations.add(row, column, siemens * (row == column ? 2.0 / 3 : -1.0 / 3));
      }
    }
  }

  @Override
  public void inject(double[] amps) {
    if (connected) {
      controls.advance(unexplained);
      drive(voltage);
      history.setPast(current, currentBefore).scale(1 / 1.5);
      work.set(history).add(voltage, conductancePu).addToPhases(amps, phases, baseAmps);
    }
  }

  @Override
  public boolean advance(double[] volts) {
    if (connected) {
      unexplained.setFromPhases(volts, phases, 1 / baseVolts);
      SpaceVector across = voltage.add(unexplained, -1);
      currentBefore.set(current);
      current.set(history).add(across, conductancePu);
      unexplained.add(across, transformerShare);
      unexplained.add(controls.positive, -1).add(controls.negative, -1);
    }
    return false;
  }
}
