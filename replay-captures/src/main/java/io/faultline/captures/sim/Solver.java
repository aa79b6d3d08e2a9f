package io.faultline.captures.sim;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Steps a circuit's nodal equations. The tree is eliminated from its ends to the bus in blocks of
 * three phases, so a step is linear in the nodes, and only a switching needs new factors.
 */
final class Solver {
  private static final double BREAKER_SIEMENS = 1e5;

  /** A solid fault's legs. */
  private static final double LEAST_LEG_OHMS = 1e-5;

  final Poles breaker = new Poles();

  /** The fault's own legs, for one that is cleared elsewhere. */
  final Poles faultLegs = new Poles();

  /** Through the breaker, into the feeder. */
  final double[] amps = new double[3];

  private final Circuit circuit;
  private final Node[] nodes;
  private final Source[] sources;
  private Converter[] converters;
  private @Nullable Fault fault;
  private RealMatrix faultSiemens = Balanced.NONE.matrix();
  private boolean switched = true;

  Solver(Circuit circuit, boolean closed) {
    this.circuit = circuit;
    nodes = circuit.nodes.toArray(Node[]::new);
    sources = circuit.sources.toArray(Source[]::new);
    converters = circuit.converters.toArray(Converter[]::new);
    if (closed) {
      breaker.close();
    }
    SteadyState.impose(circuit, closed ? BREAKER_SIEMENS : 0);
  }

  void close(Poles poles) {
    poles.close();
    switched = true;
  }

  void apply(Fault newFault) {
    fault = newFault;
    faultLegs.close();
    switched = true;
  }

  void disconnect(List<Converter> turbines) {
    converters =
        Arrays.stream(converters).filter(c -> !turbines.contains(c)).toArray(Converter[]::new);
    switched = true;
  }

  /** Takes one step, and says whether a pole of the breaker has opened. */
  boolean step() {
    if (switched) {
      factorise();
    }
    solve();
    for (int p = 0; p < 3; p++) {
      amps[p] = poleSiemens(p) * (circuit.bus.volts[p] - circuit.head.volts[p]);
    }
    boolean opened = breaker.carry(amps);
    switched = opened;
    if (fault != null && circuit.faulted.parent == null) {
      switched |= faultLegs.carry(faultSiemens.operate(circuit.bus.volts));
    }
    return opened;
  }

  private void solve() {
    for (Source source : sources) {
      source.inject();
    }
    for (Converter converter : converters) {
      converter.inject();
    }
    double stepsPerSecond = 1 / circuit.step.seconds();
    for (int n = nodes.length - 1; n >= 0; n--) {
      nodes[n].gather(stepsPerSecond);
    }
    for (Node node : nodes) {
      node.resolve();
    }
    for (Source source : sources) {
      source.advance();
    }
    for (Converter converter : converters) {
      converter.advance();
    }
  }

  private void factorise() {
    RealMatrix[] beyond = shunts();
    for (int n = nodes.length - 1; n >= 0; n--) {
      Node node = nodes[n];
      RealMatrix seen = node.factorise(beyond[n], link(node));
      if (node.parent != null) {
        beyond[node.parent.index] = beyond[node.parent.index].add(seen);
      }
    }
  }

  private RealMatrix[] shunts() {
    Balanced leak = new Balanced(Node.LEAK_SIEMENS, Node.LEAK_SIEMENS);
    Balanced[] siemens = new Balanced[nodes.length];
    Arrays.setAll(siemens, n -> nodes[n].farads.times(circuit.step.now()).plus(leak));
    for (Source source : sources) {
      siemens[source.node.index] = siemens[source.node.index].plus(source.conductance());
    }
    for (Converter converter : converters) {
      siemens[converter.node.index] = siemens[converter.node.index].plus(converter.conductance());
    }
    RealMatrix[] shunts = Arrays.stream(siemens).map(Balanced::matrix).toArray(RealMatrix[]::new);
    if (fault != null) {
      faultSiemens = star(fault);
      shunts[circuit.faulted.index] = shunts[circuit.faulted.index].add(faultSiemens);
    }
    return shunts;
  }

  private RealMatrix link(Node node) {
    if (node.index == circuit.head.index) {
      return MatrixUtils.createRealDiagonalMatrix(
          new double[] {poleSiemens(0), poleSiemens(1), poleSiemens(2)});
    }
    return (node.line == null ? Balanced.NONE : node.line.conductance).matrix();
  }

  private double poleSiemens(int phase) {
    return breaker.closed(phase) ? BREAKER_SIEMENS : 0;
  }

  /** The fault's conductances, with its common point eliminated. */
  private RealMatrix star(Fault star) {
    double[] legs = new double[3];
    double total = star.type().grounded() ? 1 / star.groundOhms() : 0;
    for (int p = 0; p < 3; p++) {
      boolean conducts = star.type().involves(p) && faultLegs.closed(p);
      legs[p] = conducts ? 1 / Math.max(star.legOhms(), LEAST_LEG_OHMS) : 0;
      total += legs[p];
    }
    RealMatrix column = MatrixUtils.createColumnRealMatrix(legs);
    return MatrixUtils.createRealDiagonalMatrix(legs)
        .subtract(column.multiply(column.transpose()).scalarMultiply(total > 0 ? 1 / total : 0));
  }
}
