package io.faultline.captures.sim;

import java.util.List;
import org.apache.commons.math3.complex.Complex;

/** Steps a circuit from its steady state. Only a changed conductance needs new factors. */
final class Solver {
  private static final int MOST_LOAD_FLOW_PASSES = 200;
  private static final double SETTLED_AMPS = 1e-6;

  private final CircuitPart[] elements;
  private final CircuitPart[] changing;
  private final StepEquations constantPart;
  private final StepEquations equations;
  private final double[] amps;
  private final double[] volts;
  private boolean changed = true;

  Solver(Netlist netlist) {
    List<CircuitPart> all = netlist.elements();
    Sparsity shape = new Sparsity(netlist.terminals(), all);
    elements = all.toArray(CircuitPart[]::new);
    changing = all.stream().filter(element -> !element.constant()).toArray(CircuitPart[]::new);
    constantPart = new StepEquations(shape);
    all.stream().filter(CircuitPart::constant).forEach(element -> element.stamp(constantPart));
    equations = new StepEquations(shape);
    amps = new double[shape.terminals()];
    volts = new double[shape.terminals()];
    for (Wave wave : netlist.waves()) {
      PhasorEquations steady = new PhasorEquations(shape, all, wave);
      Complex[] phasors = loadFlow(steady, wave.order() == 1 ? netlist.running() : List.of());
      all.forEach(element -> element.settle(wave, phasors));
    }
  }

  private static Complex[] loadFlow(PhasorEquations steady, List<Generator> generators) {
    Complex[] phasors = steady.solve(steady.sourceAmps());
    for (int pass = 0; pass < MOST_LOAD_FLOW_PASSES; pass++) {
      Complex[] injected = steady.sourceAmps();
      double changeAmps = 0;
      for (Generator generator : generators) {
        changeAmps = Math.max(changeAmps, generator.approachSteadyState(phasors, injected));
      }
      phasors = steady.solve(injected);
      if (changeAmps < SETTLED_AMPS) {
        return phasors;
      }
    }
    throw new NoSteadyStateException();
  }

  /** To be called after a switch has been worked from outside. */
  void switched() {
    changed = true;
  }

  void step() {
    if (changed) {
      equations.copy(constantPart);
      for (CircuitPart element : changing) {
        element.stamp(equations);
      }
      equations.factorise();
      changed = false;
    }
    for (CircuitPart element : elements) {
      element.inject(amps);
    }
    equations.solve(amps, volts);
    for (CircuitPart element : elements) {
      changed |= element.advance(volts);
    }
  }

  double volts(int terminal) {
    return volts[terminal];
  }
}
