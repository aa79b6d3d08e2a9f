package io.faultline.locator;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Grounding;
import io.faultline.locator.model.Turbine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * The exact steady state of a feeder, by nodal analysis of its three phases. It shares no formula
 * with the locator: it has no sweeps, no loops and no K0.
 */
final class Circuit {
  private static final Complex SOURCE_1 = new Complex(0.15, 2.2);
  private static final Complex SOURCE_0 = new Complex(0.4, 3.1);

  final Measurement head = new Measurement();
  final List<Phasor[]> turbineAmps = new ArrayList<>();

  private final Feeder feeder;
  private final int size;
  private final RealMatrix siemens;
  private RealVector volts;

  private Circuit(Feeder feeder) {
    this.feeder = feeder;
    // One more node for the fault's place, and one unknown for its star point.
    size = 3 * (feeder.nodeCount() + 1) + 1;
    siemens = new Array2DRowRealMatrix(2 * size, 2 * size);
    volts = new ArrayRealVector(2 * size);
  }

  /** The turbines hold their power. */
  static Circuit healthy(Feeder feeder, double powerPu) {
    Circuit circuit = new Circuit(feeder);
    circuit.stampFeeder(1, 0.5);
    circuit.add(circuit.size - 1, circuit.size - 1, Complex.ONE);
    circuit.solve(powerPu, List.of());
    return circuit;
  }

  /**
   * A fault {@code km} from the bus in the section that ends at {@code to}, with half of {@code
   * ohms} in each leg and half to ground.
   *
   * @param heldAmps the turbines' currents; empty for turbines that hold {@code powerPu}
   */
  static Circuit faulted(
      Feeder feeder,
      FaultType type,
      String to,
      double km,
      double ohms,
      double powerPu,
      List<Phasor[]> heldAmps) {
    Circuit circuit = struck(feeder, type, to, km, ohms);
    circuit.solve(powerPu, heldAmps);
    return circuit;
  }

  /** The same fault, with turbines whose current in each sequence follows its voltage, in pu. */
  static Circuit answering(
      Feeder feeder,
      FaultType type,
      String to,
      double km,
      double ohms,
      UnaryOperator<Complex> positive,
      UnaryOperator<Complex> negative) {
    Circuit circuit = struck(feeder, type, to, km, ohms);
    circuit.solve(0, List.of());
    for (int round = 0; round < 20; round++) {
      circuit.solve(
          0, feeder.turbines().stream().map(t -> circuit.answer(t, positive, negative)).toList());
    }
    return circuit;
  }

  private Phasor[] answer(
      Turbine turbine, UnaryOperator<Complex> positive, UnaryOperator<Complex> negative) {
    Complex v1 = Complex.ZERO;
    Complex v2 = Complex.ZERO;
    for (int p = 0; p < 3; p++) {
      Complex pu = volts(3 * feeder.node(turbine.at()) + p).divide(3 * feeder.phaseVolts());
      v1 = v1.add(pu.divide(turn(p)));
      v2 = v2.add(pu.multiply(turn(p)));
    }
    double ratedAmps = turbine.type().ratedMw() * 1e6 / (3 * feeder.phaseVolts());
    Phasor[] phases = new Phasor[3];
    for (int p = 0; p < 3; p++) {
      phases[p] =
          phasor(
              positive
                  .apply(v1)
                  .multiply(turn(p))
                  .add(negative.apply(v2).divide(turn(p)))
                  .multiply(ratedAmps));
    }
    return phases;
  }

  private static Circuit struck(Feeder feeder, FaultType type, String to, double km, double ohms) {
    Circuit circuit = new Circuit(feeder);
    int node = feeder.node(to);
    double offsetKm = km - feeder.distanceKm(feeder.parent(node));
    circuit.stampFeeder(node, offsetKm / feeder.section(node).lengthKm());
    int star = circuit.size - 1;
    Complex leg = new Complex(2 / ohms);
    for (int phase = 0; phase < 3; phase++) {
      if (type.involves(phase)) {
        circuit.join(
            3 * feeder.nodeCount() + phase, star, 3 * feeder.nodeCount() + phase, star, leg);
      }
    }
    circuit.add(star, star, type.grounded() ? leg : Complex.ZERO);
    return circuit;
  }

  private void stampFeeder(int splitNode, double fraction) {
    shunt(0, SOURCE_1.reciprocal(), SOURCE_0.reciprocal());
    for (int n = 1; n < feeder.nodeCount(); n++) {
      Conductor line = feeder.section(n).conductor();
      double km = feeder.section(n).lengthKm();
      if (n == splitNode) {
        pi(feeder.parent(n), feeder.nodeCount(), line, km * fraction);
        pi(feeder.nodeCount(), n, line, km * (1 - fraction));
      } else {
        pi(feeder.parent(n), n, line, km);
      }
    }
    for (Grounding g : feeder.grounding()) {
      shunt(feeder.node(g.at()), Complex.ZERO, new Complex(g.r0Ohm(), g.x0Ohm()).reciprocal());
    }
  }

  private void pi(int from, int to, Conductor line, double km) {
    Complex y1 = new Complex(line.r1OhmKm(), line.x1OhmKm()).multiply(km).reciprocal();
    Complex y0 = new Complex(line.r0OhmKm(), line.x0OhmKm()).multiply(km).reciprocal();
    for (int p = 0; p < 3; p++) {
      for (int q = 0; q < 3; q++) {
        join(3 * from + p, 3 * to + p, 3 * from + q, 3 * to + q, element(y1, y0, p, q));
      }
    }
    Complex half = new Complex(0, Math.PI * feeder.frequencyHz() * 1e-9 * km);
    shunt(from, half.multiply(line.c1NfKm()), half.multiply(line.c0NfKm()));
    shunt(to, half.multiply(line.c1NfKm()), half.multiply(line.c0NfKm()));
  }

  private void shunt(int node, Complex y1, Complex y0) {
    for (int p = 0; p < 3; p++) {
      for (int q = 0; q < 3; q++) {
        add(3 * node + p, 3 * node + q, element(y1, y0, p, q));
      }
    }
  }

  /** Of the phase matrix of a transposed element. */
  private static Complex element(Complex y1, Complex y0, int p, int q) {
    return y0.subtract(y1).divide(3).add(p == q ? y1 : Complex.ZERO);
  }

  private void join(int rowFrom, int rowTo, int columnFrom, int columnTo, Complex y) {
    add(rowFrom, columnFrom, y);
    add(rowTo, columnTo, y);
    add(rowFrom, columnTo, y.negate());
    add(rowTo, columnFrom, y.negate());
  }

  private void add(int row, int column, Complex y) {
    siemens.addToEntry(row, column, y.getReal());
    siemens.addToEntry(row, size + column, -y.getImaginary());
    siemens.addToEntry(size + row, column, y.getImaginary());
    siemens.addToEntry(size + row, size + column, y.getReal());
  }

  private void solve(double powerPu, List<Phasor[]> heldAmps) {
    DecompositionSolver solver = new LUDecomposition(siemens).getSolver();
    for (int round = 0; round < 40; round++) {
      turbineAmps.clear();
      RealVector amps = new ArrayRealVector(2 * size);
      for (int k = 0; k < feeder.turbines().size(); k++) {
        int node = feeder.node(feeder.turbines().get(k).at());
        turbineAmps.add(
            heldAmps.isEmpty() ? constantPower(node, round == 0 ? 0 : powerPu) : heldAmps.get(k));
        for (int p = 0; p < 3; p++) {
          inject(amps, 3 * node + p, complex(turbineAmps.get(k)[p]));
        }
      }
      for (int p = 0; p < 3; p++) {
        inject(amps, p, emf(p).divide(SOURCE_1));
      }
      volts = solver.solve(amps);
    }
    readHead();
  }

  private Phasor[] constantPower(int node, double powerPu) {
    Complex positive = Complex.ZERO;
    for (int p = 0; p < 3; p++) {
      positive = positive.add(volts(3 * node + p).divide(turn(p)).divide(3));
    }
    double watts = powerPu * Feeders.TURBINE.ratedMw() * 1e6 / 3;
    Complex amps = powerPu == 0 ? Complex.ZERO : positive.conjugate().reciprocal().multiply(watts);
    Phasor[] phases = new Phasor[3];
    Arrays.setAll(phases, p -> phasor(amps.multiply(turn(p))));
    return phases;
  }

  private void readHead() {
    for (int p = 0; p < 3; p++) {
      Complex amps = Complex.ZERO;
      for (int q = 0; q < 3; q++) {
        Complex y = element(SOURCE_1.reciprocal(), SOURCE_0.reciprocal(), p, q);
        amps = amps.add(y.multiply(emf(q).subtract(volts(q))));
      }
      head.volts[p].set(phasor(volts(p)));
      head.amps[p].set(phasor(amps));
    }
  }

  private void inject(RealVector amps, int row, Complex value) {
    amps.addToEntry(row, value.getReal());
    amps.addToEntry(size + row, value.getImaginary());
  }

  private Complex volts(int row) {
    return new Complex(volts.getEntry(row), volts.getEntry(size + row));
  }

  private Complex emf(int phase) {
    return turn(phase).multiply(feeder.phaseVolts());
  }

  private static Complex turn(int phase) {
    return ComplexUtils.polar2Complex(1, -2 * Math.PI * phase / 3);
  }

  static Complex complex(Phasor phasor) {
    return new Complex(phasor.re, phasor.im);
  }

  private static Phasor phasor(Complex value) {
    return new Phasor().set(value.getReal(), value.getImaginary());
  }
}
