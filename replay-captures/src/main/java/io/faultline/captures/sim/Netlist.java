package io.faultline.captures.sim;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/** A circuit as it is put together: numbered terminals, and the elements between them. */
final class Netlist {
  private final Step step;
  private final double nominalRadiansPerSecond;
  private final List<Wave> waves = new ArrayList<>();
  private final List<CircuitPart> elements = new ArrayList<>();
  private final List<Generator> generators = new ArrayList<>();
  private final Map<Capacitors.Between, Double> farads = new LinkedHashMap<>();
  private int terminals = CircuitPart.EARTH + 1;

  Netlist(Step step, double nominalHz, double actualHz) {
    this.step = step;
    nominalRadiansPerSecond = 2 * Math.PI * nominalHz;
    waves.add(new Wave(1, 2 * Math.PI * actualHz, step));
  }

  Step step() {
    return step;
  }

  /** The fundamental, and then the harmonics. */
  List<Wave> waves() {
    return waves;
  }

  Wave addHarmonic(int order) {
    Wave wave = new Wave(order, order * waves.get(0).radiansPerSecond(), step);
    waves.add(wave);
    return wave;
  }

  int terminals() {
    return terminals;
  }

  int addTerminal() {
    return terminals++;
  }

  int[] addTerminals(int count) {
    return IntStream.generate(this::addTerminal).limit(count).toArray();
  }

  <T extends CircuitPart> T add(T element) {
    elements.add(element);
    if (element instanceof Generator generator) {
      generators.add(generator);
    }
    return element;
  }

  /** An impedance at the nominal frequency, behind an open switch. */
  Branch addBranch(Winding winding, Complex ohms) {
    double henries = ohms.getImaginary() / nominalRadiansPerSecond;
    return add(new Branch(winding, ohms.getReal(), henries, step));
  }

  /** A resistor behind an open switch. */
  Branch addResistor(int from, int to, double ohms) {
    return addBranch(Winding.between(from, to), new Complex(ohms));
  }

  /** Coupled conductors, with their reactance at the nominal frequency. */
  void addCoil(
      int[] from, int[] to, RealMatrix ohms, RealMatrix reactance, @Nullable GridVoltage source) {
    add(
        new Coil(
            from, to, ohms, reactance.scalarMultiply(1 / nominalRadiansPerSecond), source, step));
  }

  void addCapacitor(int one, int other, double value) {
    if (value != 0) {
      farads.merge(new Capacitors.Between(one, other), value, Double::sum);
    }
  }

  /** The turbines that are connected. */
  List<Generator> running() {
    return generators.stream().filter(Generator::connected).toList();
  }

  /** Every element, made afresh for one solver. */
  List<CircuitPart> elements() {
    return Stream.concat(elements.stream(), Stream.of(new Capacitors(farads, step))).toList();
  }
}
