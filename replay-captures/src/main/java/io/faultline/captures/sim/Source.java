package io.faultline.captures.sim;

import io.faultline.captures.GridSource;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Grounding;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.complex.Complex;

/**
 * A voltage behind an impedance. A grounding transformer is one with no voltage.
 *
 * <p>A grid has a resistor across its coil, for the losses that grow with frequency: without it a
 * cable would ring for many cycles. The two together have the stated impedance.
 */
final class Source {
  /** The damping resistance, in units of the impedance at the nominal frequency. */
  private static final double DAMPING = 100;

  final Node node;

  private final Coil coil;
  private final Balanced damping;
  private final Balanced conductance;
  private final Map<Integer, Complex> peakVoltsByOrder = new TreeMap<>();
  private final List<Oscillator> oscillators = new ArrayList<>();
  private final double[] emf = new double[3];

  private Source(Node node, Coil coil, Balanced damping) {
    this.node = node;
    this.coil = coil;
    this.damping = damping;
    conductance = coil.conductance.plus(damping);
  }

  static Source grid(Node node, GridSource grid, Feeder feeder, Step step) {
    double ohms = feeder.voltageKv() * feeder.voltageKv() / grid.shortCircuitMva();
    double x1 = ohms * grid.xOverR() / Math.sqrt(1 + grid.xOverR() * grid.xOverR());
    Complex y1 = new Complex(x1 / grid.xOverR(), x1).reciprocal();
    Complex y0 = new Complex(grid.r0OverX1() * x1, grid.x0OverX1() * x1).reciprocal();
    Balanced damping = new Balanced(dampingSiemens(y1), dampingSiemens(y0));
    Complex z1 = y1.subtract(damping.positive()).reciprocal();
    Complex z0 = y0.subtract(damping.zero()).reciprocal();
    Balanced henries =
        new Balanced(z1.getImaginary(), z0.getImaginary())
            .times(1 / (2 * Math.PI * feeder.frequencyHz()));
    return new Source(
        node, new Coil(new Balanced(z1.getReal(), z0.getReal()), henries, step), damping);
  }

  static Source grounding(Node node, Grounding transformer, Feeder feeder, Step step) {
    Balanced ohms = new Balanced(Coil.OPEN_OHMS, transformer.r0Ohm());
    Balanced henries = new Balanced(0, transformer.x0Ohm() / (2 * Math.PI * feeder.frequencyHz()));
    return new Source(node, new Coil(ohms, henries, step), Balanced.NONE);
  }

  private static double dampingSiemens(Complex admittance) {
    return Math.min(admittance.abs() / DAMPING, admittance.getReal() / 2);
  }

  /** Adds a harmonic to the voltage. */
  void drive(Wave wave, Complex peakVolts) {
    peakVoltsByOrder.put(wave.order(), peakVolts);
    oscillators.add(new Oscillator(wave, peakVolts));
  }

  Complex emf(Wave wave) {
    return peakVoltsByOrder.getOrDefault(wave.order(), Complex.ZERO);
  }

  Complex admittance(Wave wave) {
    return coil.admittance(wave).add(damping.of(wave.zeroSequence()));
  }

  void settle(Wave wave, Complex nodeVolts) {
    coil.settle(wave, emf(wave).subtract(nodeVolts));
  }

  Balanced conductance() {
    return conductance;
  }

  void inject() {
    emf[0] = emf[1] = emf[2] = 0;
    for (int i = 0; i < oscillators.size(); i++) {
      oscillators.get(i).addNext(emf);
    }
    double shared = conductance.mutual() * (emf[0] + emf[1] + emf[2]);
    for (int p = 0; p < 3; p++) {
      node.injected[p] += conductance.positive() * emf[p] + shared + coil.history[p];
    }
  }

  void advance() {
    coil.advance(emf[0] - node.volts[0], emf[1] - node.volts[1], emf[2] - node.volts[2]);
  }

  /** A balanced sinusoid, turned a step at a time. */
  private static final class Oscillator {
    private final SpaceVector value;
    private final SpaceVector turn;
    private final SpaceVector shiftOfB;

    Oscillator(Wave wave, Complex phasor) {
      value = new SpaceVector().set(phasor);
      turn = new SpaceVector().set(wave.step().turn(wave.radiansPerSecond()));
      shiftOfB = new SpaceVector().set(wave.shift(1));
    }

    void addNext(double[] phases) {
      value.multiply(turn);
      phases[0] += value.x;
      phases[1] += value.x * shiftOfB.x - value.y * shiftOfB.y;
      phases[2] += value.x * shiftOfB.x + value.y * shiftOfB.y;
    }
  }
}
