package io.faultline.captures.sim;

import io.faultline.captures.Recording;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** One run of a scenario: its clock and its switchings. Step 0 is the first sample. */
final class Simulation {
  private static final double LEAST_STEPS_PER_CYCLE = 640;

  /** Stepped before the first sample, to fill the anti-alias filters. */
  private static final double LEAD_IN_CYCLES = 0.75;

  /** From a turbine's order to stop until it is disconnected, at next to no current. */
  private static final double RUN_DOWN_CYCLES = 0.5;

  private record Switching(long step, int order, Runnable action) {}

  private final PriorityQueue<Switching> pending =
      new PriorityQueue<>(
          Comparator.comparingLong(Switching::step).thenComparingInt(Switching::order));
  private final Scenario scenario;
  private final int stepsPerSample;
  private final double stepsPerCycle;
  private final long inceptionStep;
  private final int samples;
  private final Circuit circuit;
  private final Solver solver;
  private final Instruments instruments;
  private int scheduled;
  private long step;

  Simulation(Scenario scenario) {
    this.scenario = scenario;
    double samplesPerNominalCycle = scenario.rateHz / scenario.feeder.frequencyHz();
    stepsPerSample = (int) Math.ceil(LEAST_STEPS_PER_CYCLE / samplesPerNominalCycle);
    stepsPerCycle = scenario.rateHz * stepsPerSample / scenario.frequencyHz;
    double turn = scenario.inceptionDeg / 360 - Math.floor(scenario.inceptionDeg / 360);
    inceptionStep = steps(scenario.cyclesBefore + turn);
    samples = (int) ((inceptionStep + steps(scenario.lengthAfterCycles())) / stepsPerSample);
    step = -steps(LEAD_IN_CYCLES);
    double startCycles = step / stepsPerCycle - scenario.cyclesBefore;
    Step rule = new Step(1 / (scenario.rateHz * stepsPerSample));
    circuit = new Circuit(scenario, rule, 2 * Math.PI * startCycles);
    solver = new Solver(circuit, !scenario.energised);
    instruments = new Instruments(scenario, samples, stepsPerSample);
  }

  Recording run() {
    pending.add(new Switching(inceptionStep, scheduled++, this::begin));
    for (int n = 0; n < samples; n++) {
      while (step < (long) n * stepsPerSample) {
        advance();
      }
      instruments.sample(n);
    }
    Instant inception =
        scenario.start.plusNanos(Math.round(inceptionStep * circuit.step.seconds() * 1e9));
    return new Recording(
        scenario.start,
        inception,
        scenario.rateHz,
        scenario.feeder.frequencyHz(),
        instruments.channels());
  }

  private void advance() {
    while (!pending.isEmpty() && pending.element().step() <= step) {
      pending.remove().action().run();
    }
    if (solver.step()) {
      stop(circuit.converters);
    }
    step++;
    instruments.feed(solver.amps, (scenario.lineSideVoltages ? circuit.head : circuit.bus).volts);
  }

  private void begin() {
    instruments.blowFuse(scenario.blownFuse);
    stop(circuit.tripping);
    if (scenario.energised) {
      solver.close(solver.breaker);
    }
    if (scenario.fault == null) {
      return;
    }
    apply(scenario.fault);
    Fault evolved = scenario.evolved;
    if (evolved != null) {
      after(scenario.evolveCycles, () -> apply(evolved));
    }
    Poles clearing = scenario.spot == null ? solver.faultLegs : solver.breaker;
    double recloseCycles = scenario.clearCycles + scenario.deadCycles;
    after(scenario.clearCycles, clearing::part);
    after(recloseCycles, () -> solver.close(clearing));
    after(recloseCycles + scenario.clearCycles, clearing::part);
  }

  /** The circuit always turns ABC; the other rotation is the same with B and C renamed. */
  private void apply(Fault fault) {
    solver.apply(
        scenario.acbRotation
            ? new Fault(fault.type().mirrored(), fault.legOhms(), fault.groundOhms())
            : fault);
  }

  private void stop(List<Converter> turbines) {
    turbines.forEach(Converter::stop);
    after(RUN_DOWN_CYCLES, () -> solver.disconnect(turbines));
  }

  private void after(double cycles, Runnable action) {
    if (Double.isFinite(cycles)) {
      pending.add(new Switching(step + steps(cycles), scheduled++, action));
    }
  }

  private long steps(double cycles) {
    return Math.round(cycles * stepsPerCycle);
  }
}
