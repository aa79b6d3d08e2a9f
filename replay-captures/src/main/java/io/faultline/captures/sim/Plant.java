package io.faultline.captures.sim;

import io.faultline.captures.GridSource;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Grounding;
import io.faultline.locator.model.Turbine;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/**
 * The healthy plant of a scenario.
 *
 * <pre>
 * grid --- bus --- breaker and CTs --- head --- pi --- pi --- ... a tree, with its turbines
 * </pre>
 */
final class Plant {
  /**
   * A grid has a resistor of this many times its impedance across its coil, for the losses that
   * grow with frequency: without it a cable would ring for many cycles.
   */
  private static final double GRID_DAMPING = 100;

  final Feeder feeder;
  final Netlist netlist;
  final PiSections lines;
  final Junction bus;
  final List<Branch> breaker = new ArrayList<>();
  final List<GridVoltage> grids = new ArrayList<>();

  /** In the feeder's order, with those that are stopped. */
  final List<Generator> turbines = new ArrayList<>();

  private final Scenario scenario;
  private final Wave fundamental;

  /**
   * Builds it at rest.
   *
   * @param startRadians the angle of the grid's phase A, as a sine, at step 0
   */
  Plant(Scenario scenario, Step step, double startRadians) {
    this.scenario = scenario;
    feeder = scenario.feeder;
    netlist = new Netlist(step, feeder.frequencyHz(), scenario.frequencyHz);
    fundamental = netlist.waves().get(0);
    lines = new PiSections(scenario, netlist);
    bus = new Junction(netlist.addTerminals(3), lines.at(0).earth());
    for (int p = 0; p < 3; p++) {
      breaker.add(netlist.addResistor(bus.core(p), lines.at(0).core(p), 0));
    }
    if (!scenario.energised) {
      breaker.forEach(Branch::close);
    }
    addGrids(startRadians);
    feeder.grounding().forEach(this::addGrounding);
    IntStream.range(0, feeder.turbines().size()).forEach(this::addTurbine);
  }

  Junction at(String node) {
    return lines.at(feeder.node(node));
  }

  private void addGrids(double startRadians) {
    Neutral neutral = scenario.neutral;
    int star = neutral == null ? bus.earth() : neutral.connect(netlist, bus, feeder);
    GridVoltage grid = addGrid(scenario.source, star, bus);
    grid.add(fundamental, sine(1, startRadians));
    scenario.harmonicsPercent.forEach(
        (order, percent) ->
            grid.add(netlist.addHarmonic(order), sine(percent / 100, order * startRadians)));
    Scenario.FarSource far = scenario.farSource;
    if (far != null) {
      Junction end = lines.at(far.node());
      addGrid(far.source(), end.earth(), end)
          .add(fundamental, sine(1, startRadians + Math.toRadians(far.leadDeg())));
    }
  }

  /** The coil and its damping resistor together have the stated impedance. */
  private GridVoltage addGrid(GridSource grid, int star, Junction at) {
    double ohms = feeder.voltageKv() * feeder.voltageKv() / grid.shortCircuitMva();
    double x1 = ohms * grid.xOverR() / Math.sqrt(1 + grid.xOverR() * grid.xOverR());
    Complex y1 = new Complex(x1 / grid.xOverR(), x1).reciprocal();
    Complex y0 = new Complex(grid.r0OverX1() * x1, grid.x0OverX1() * x1).reciprocal();
    double g1 = dampingSiemens(y1);
    double g0 = dampingSiemens(y0);
    GridVoltage voltage = new GridVoltage();
    grids.add(voltage);
    addPath(voltage, star, at, y1.subtract(g1).reciprocal(), y0.subtract(g0).reciprocal());
    addPath(voltage, star, at, new Complex(1 / g1), new Complex(1 / g0));
    return voltage;
  }

  private void addPath(GridVoltage voltage, int star, Junction at, Complex z1, Complex z0) {
    netlist.addCoil(
        new int[] {star, star, star},
        at.cores(),
        LineConstants.balanced(z1.getReal(), z0.getReal()),
        LineConstants.balanced(z1.getImaginary(), z0.getImaginary()),
        voltage);
  }

  private static double dampingSiemens(Complex admittance) {
    double siemens = Math.min(admittance.abs() / GRID_DAMPING, admittance.getReal() / 2);
    return Math.max(siemens, StepEquations.LEAK_SIEMENS);
  }

  private Complex sine(double share, double radians) {
    double peakVolts = share * scenario.voltagePu * Math.sqrt(2) * feeder.phaseVolts();
    return Step.unit(radians - Math.PI / 2).multiply(peakVolts);
  }

  /** One branch carries the three zero-sequence currents together. */
  private void addGrounding(Grounding transformer) {
    Junction at = at(transformer.at());
    int[] terminals = {at.core(0), at.core(1), at.core(2), at.earth()};
    Winding zigzag = new Winding(terminals, 1.0 / 3, 1.0 / 3, 1.0 / 3, -1);
    netlist
        .addBranch(zigzag, new Complex(transformer.r0Ohm(), transformer.x0Ohm()).divide(3))
        .close();
  }

  private void addTurbine(int number) {
    Turbine turbine = feeder.turbines().get(number);
    DipResponse response = scenario.dipResponse;
    Controls controls =
        new Controls(
            turbine.type(), response, scenario.outputsPu[number], scenario.reactivePu, fundamental);
    int[] phases = at(turbine.at()).cores();
    boolean crowbar = response == DipResponse.CROWBAR || response == DipResponse.BLOCK;
    Generator generator =
        switch (turbine.type().kind()) {
          case FULL_CONVERTER -> new Inverter(phases, controls, feeder, fundamental);
          case DOUBLY_FED -> new WoundRotor(phases, controls, crowbar, feeder, fundamental);
        };
    turbines.add(netlist.add(generator));
    if (scenario.energised || scenario.stopped.get(number)) {
      generator.disconnect();
    }
  }
}
