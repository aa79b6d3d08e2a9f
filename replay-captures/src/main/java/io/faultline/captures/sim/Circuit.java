package io.faultline.captures.sim;

import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Grounding;
import io.faultline.locator.model.Turbine;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.complex.Complex;

/**
 * The elements of a scenario.
 *
 * <pre>
 * grid --- bus --- breaker and CTs --- head --- pi --- pi --- ... a tree, split at the fault
 * </pre>
 */
final class Circuit {
  /** Longer sections are cut into several pi sections, down to this length. */
  private static final double SHORTEST_CUT_KM = 3;

  private static final int MOST_CUTS = 20;

  /** A fault this close to a node is at the node. */
  private static final double SAME_PLACE_KM = 1e-5;

  /** A parent comes before its children. */
  final List<Node> nodes = new ArrayList<>();

  final List<Source> sources = new ArrayList<>();
  final List<Converter> converters = new ArrayList<>();

  /** Those of the converters that trip at the inception. */
  final List<Converter> tripping = new ArrayList<>();

  /** The fundamental, and then the harmonics. */
  final List<Wave> waves = new ArrayList<>();

  final Node bus = new Node(0, null, null);
  final Node head = new Node(1, bus, null);
  final Step step;
  Node faulted = bus;

  private final Scenario scenario;
  private final Feeder feeder;
  private final Node[] named;

  /**
   * Builds the circuit at rest.
   *
   * @param startRadians the angle of the grid's phase A, as a sine, at step 0
   */
  Circuit(Scenario scenario, Step step, double startRadians) {
    this.scenario = scenario;
    this.step = step;
    feeder = scenario.feeder;
    named = new Node[feeder.nodeCount()];
    named[0] = head;
    nodes.addAll(List.of(bus, head));
    for (int n = 1; n < named.length; n++) {
      named[n] = addSection(n);
    }
    addSources(startRadians);
    if (!scenario.energised) {
      addTurbines();
    }
  }

  private Node addSection(int far) {
    Conductor conductor = scenario.errors.actual(feeder.section(far).conductor());
    Node near = named[feeder.parent(far)];
    double lengthKm = feeder.section(far).lengthKm();
    if (scenario.spot == null || scenario.spot.node() != far) {
      return addLine(near, conductor, lengthKm);
    }
    double offsetKm = scenario.spot.offsetKm(feeder);
    faulted = addLine(near, conductor, offsetKm);
    return addLine(faulted, conductor, lengthKm - offsetKm);
  }

  private Node addLine(Node from, Conductor conductor, double lengthKm) {
    if (lengthKm < SAME_PLACE_KM) {
      return from;
    }
    double longestKm = Math.max(SHORTEST_CUT_KM, feeder.lengthKm() / MOST_CUTS);
    int pieces = (int) Math.ceil(lengthKm / longestKm);
    double km = lengthKm / pieces;
    Balanced ohms = new Balanced(conductor.r1OhmKm(), conductor.r0OhmKm()).times(km);
    Balanced henries =
        new Balanced(conductor.x1OhmKm(), conductor.x0OhmKm())
            .times(km / (2 * Math.PI * feeder.frequencyHz()));
    Balanced halfFarads = new Balanced(conductor.c1NfKm(), conductor.c0NfKm()).times(km * 0.5e-9);
    Node near = from;
    for (int piece = 0; piece < pieces; piece++) {
      Node far = new Node(nodes.size(), near, new Coil(ohms, henries, step));
      near.farads = near.farads.plus(halfFarads);
      far.farads = halfFarads;
      nodes.add(far);
      near = far;
    }
    return near;
  }

  private void addSources(double startRadians) {
    Source grid = Source.grid(bus, scenario.source, feeder, step);
    sources.add(grid);
    Wave fundamental = addWave(1);
    grid.drive(fundamental, sine(1, startRadians));
    scenario.harmonicsPercent.forEach(
        (order, percent) -> grid.drive(addWave(order), sine(percent / 100, order * startRadians)));
    Scenario.FarSource far = scenario.farSource;
    if (far != null) {
      Source remote = Source.grid(named[far.node()], far.source(), feeder, step);
      remote.drive(fundamental, sine(1, startRadians + Math.toRadians(far.leadDeg())));
      sources.add(remote);
    }
    for (Grounding transformer : feeder.grounding()) {
      sources.add(
          Source.grounding(named[feeder.node(transformer.at())], transformer, feeder, step));
    }
  }

  private Wave addWave(int order) {
    Wave wave = new Wave(order, 2 * Math.PI * scenario.frequencyHz * order, step);
    waves.add(wave);
    return wave;
  }

  private Complex sine(double share, double radians) {
    double peakVolts = share * scenario.voltagePu * Math.sqrt(2) * feeder.phaseVolts();
    return Step.unit(radians - Math.PI / 2).multiply(peakVolts);
  }

  private void addTurbines() {
    for (int t = 0; t < feeder.turbines().size(); t++) {
      if (scenario.stopped.get(t)) {
        continue;
      }
      Turbine turbine = feeder.turbines().get(t);
      Controls controls =
          new Controls(turbine.type(), scenario.outputsPu[t], scenario.reactivePu, waves.get(0));
      Node node = named[feeder.node(turbine.at())];
      Converter converter = new Converter(node, turbine.type(), controls, feeder, waves.get(0));
      converters.add(converter);
      if (scenario.tripping.get(t)) {
        tripping.add(converter);
      }
    }
  }
}
