package io.faultline.captures.sim;

import io.faultline.captures.Recording;
import java.util.List;

/** One run of a scenario: its clock and its switchings. Step 0 is the first sample. */
final class Simulation {
  private static final double LEAST_STEPS_PER_CYCLE = 640;

  /** Stepped before the first sample, to fill the anti-alias filters. */
  private static final double LEAD_IN_CYCLES = 0.75;

  /**
   * A strike ignores the current zeros of its first ringing. One that starts on a voltage's crest
   * has its first zero at the power frequency a quarter to half a cycle later.
   */
  private static final double RINGING_CYCLES = 0.15;

  private final Scenario scenario;
  private final int stepsPerSample;
  private final double stepsPerCycle;
  private final long inceptionStep;
  private final int samples;
  private final Plant plant;
  private final Switchings switchings;
  private final Instruments instruments;
  private final Solver solver;
  private final double[] amps = new double[3];
  private final double[] volts = new double[3];
  private int closedPoles;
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
    plant = new Plant(scenario, rule, 2 * Math.PI * startCycles);
    switchings = new Switchings(inceptionStep, stepsPerCycle);
    instruments = new Instruments(scenario, samples, stepsPerSample);
    schedule();
    solver = new Solver(plant.netlist);
  }

  Recording run() {
    for (int n = 0; n < samples; n++) {
      while (step < (long) n * stepsPerSample) {
        advance();
      }
      instruments.sample(n);
    }
    double inceptionS = inceptionStep * plant.netlist.step().seconds();
    return new Recording(
        scenario.start,
        scenario.start.plusNanos(Math.round(inceptionS * 1e9)),
        scenario.rateHz,
        scenario.feeder.frequencyHz(),
        instruments.channels());
  }

  private void advance() {
    if (switchings.reach(step)) {
      solver.switched();
    }
    plant.grids.forEach(GridVoltage::turn);
    solver.step();
    step++;
    Junction measured = scenario.lineSideVoltages ? plant.lines.at(0) : plant.bus;
    int closed = 0;
    for (int p = 0; p < 3; p++) {
      Branch pole = plant.breaker.get(p);
      closed += pole.closed() ? 1 : 0;
      amps[p] = pole.amps();
      volts[p] = solver.volts(measured.core(p)) - solver.volts(measured.earth());
    }
    if (closed < closedPoles) {
      switchings.trip(plant.turbines);
    }
    closedPoles = closed;
    instruments.feed(amps, volts);
  }

  private void schedule() {
    switchings.after(0, () -> instruments.blowFuse(scenario.blownFuse));
    switchings.trip(scenario.tripping.stream().mapToObj(plant.turbines::get).toList());
    if (scenario.energised) {
      switchings.after(0, this::closeBreaker);
    }
    if (scenario.incident != null) {
      scenario.incident.connect(plant, switchings);
    }
    if (scenario.fault != null) {
      scheduleFault(scenario.fault);
    }
  }

  private void scheduleFault(Fault fault) {
    Junction at = plant.lines.faulted().orElse(plant.bus);
    FaultStar first = new FaultStar(fault, scenario.acbRotation, at, plant.netlist);
    Scenario.Strikes strikes = scenario.strikes;
    if (strikes != null) {
      for (int strike = 0; strike < strikes.count(); strike++) {
        double cycles = strike * strikes.everyCycles();
        switchings.after(cycles, first::strike);
        switchings.after(cycles + (strikes.halfCycles() - 1) / 2.0 + RINGING_CYCLES, first::goOut);
      }
      return;
    }
    switchings.after(0, first::strike);
    FaultStar last = scenario.evolved == null ? first : evolve(first, scenario.evolved, at);
    Runnable clear =
        scenario.spot == null
            ? () -> List.of(first, last).forEach(FaultStar::goOut)
            : () -> plant.breaker.forEach(Branch::part);
    double recloseCycles = scenario.clearCycles + scenario.deadCycles;
    switchings.after(scenario.clearCycles, clear);
    switchings.after(recloseCycles, scenario.spot == null ? last::strike : this::closeBreaker);
    switchings.after(recloseCycles + scenario.clearCycles, clear);
  }

  private FaultStar evolve(FaultStar first, Fault into, Junction at) {
    FaultStar second = new FaultStar(into, scenario.acbRotation, at, plant.netlist);
    switchings.after(scenario.evolveCycles, first::remove);
    switchings.after(scenario.evolveCycles, second::strike);
    return second;
  }

  private void closeBreaker() {
    plant.breaker.forEach(Branch::close);
  }

  private long steps(double cycles) {
    return Math.round(cycles * stepsPerCycle);
  }
}
