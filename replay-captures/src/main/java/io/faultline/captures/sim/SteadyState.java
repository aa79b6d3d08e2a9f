package io.faultline.captures.sim;

import java.util.Arrays;
import org.apache.commons.math3.complex.Complex;

/** Puts a circuit into its balanced steady state for one harmonic, so that it need not settle. */
final class SteadyState {
  private static final int MOST_PASSES = 200;
  private static final double SETTLED_AMPS = 1e-6;

  private final Circuit circuit;
  private final Wave wave;
  private final Complex[] link;

  /** Each node's admittance, with all beyond it eliminated and its link included. */
  private final Complex[] diagonal;

  private final Complex[] sourceAmps;

  private SteadyState(Circuit circuit, Wave wave, double breakerSiemens) {
    this.circuit = circuit;
    this.wave = wave;
    int size = circuit.nodes.size();
    link = zeros(size);
    diagonal = zeros(size);
    sourceAmps = zeros(size);
    for (Source source : circuit.sources) {
      add(diagonal, source.node, source.admittance(wave));
      add(sourceAmps, source.node, source.emf(wave).multiply(source.admittance(wave)));
    }
    link[circuit.head.index] = new Complex(breakerSiemens);
    for (int n = size - 1; n >= 0; n--) {
      Node node = circuit.nodes.get(n);
      Complex charging = wave.derivative().multiply(node.farads.of(wave.zeroSequence()));
      Complex beyond = diagonal[n].add(charging).add(Node.LEAK_SIEMENS);
      link[n] = node.line == null ? link[n] : node.line.admittance(wave);
      diagonal[n] = beyond.add(link[n]);
      if (node.parent != null) {
        add(diagonal, node.parent, link[n].multiply(beyond).divide(diagonal[n]));
      }
    }
  }

  static void impose(Circuit circuit, double breakerSiemens) {
    for (Wave wave : circuit.waves) {
      SteadyState state = new SteadyState(circuit, wave, breakerSiemens);
      state.store(wave.order() == 1 ? state.loadFlow() : state.solve(state.sourceAmps.clone()));
    }
  }

  private Complex[] loadFlow() {
    Complex[] volts = solve(sourceAmps.clone());
    Complex[] lastAmps = zeros(circuit.converters.size());
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      Complex[] amps = sourceAmps.clone();
      double changeAmps = 0;
      for (int t = 0; t < lastAmps.length; t++) {
        Converter converter = circuit.converters.get(t);
        Complex injected = converter.settle(volts[converter.node.index]);
        changeAmps = Math.max(changeAmps, injected.subtract(lastAmps[t]).abs());
        lastAmps[t] = injected;
        add(amps, converter.node, injected);
      }
      volts = solve(amps);
      if (changeAmps < SETTLED_AMPS) {
        return volts;
      }
    }
    throw new NoSteadyStateException();
  }

  /** The voltages for the injected currents, which are overwritten. */
  private Complex[] solve(Complex[] amps) {
    for (int n = amps.length - 1; n > 0; n--) {
      Node parent = circuit.nodes.get(n).parent;
      if (parent != null) {
        add(amps, parent, link[n].multiply(amps[n]).divide(diagonal[n]));
      }
    }
    Complex[] volts = new Complex[amps.length];
    for (Node node : circuit.nodes) {
      int n = node.index;
      Complex up = node.parent == null ? Complex.ZERO : volts[node.parent.index];
      volts[n] = amps[n].add(link[n].multiply(up)).divide(diagonal[n]);
    }
    return volts;
  }

  private void store(Complex[] volts) {
    for (Node node : circuit.nodes) {
      wave.add(volts[node.index], node.volts, node.voltsBefore);
      if (node.line != null && node.parent != null) {
        node.line.settle(wave, volts[node.parent.index].subtract(volts[node.index]));
      }
    }
    circuit.sources.forEach(source -> source.settle(wave, volts[source.node.index]));
  }

  private static void add(Complex[] values, Node node, Complex term) {
    values[node.index] = values[node.index].add(term);
  }

  private static Complex[] zeros(int size) {
    Complex[] values = new Complex[size];
    Arrays.fill(values, Complex.ZERO);
    return values;
  }
}
