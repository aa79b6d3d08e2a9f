package io.faultline.locator.classical;

import static io.faultline.dsp.Symmetrical.NEGATIVE;
import static io.faultline.dsp.Symmetrical.POSITIVE;
import static io.faultline.dsp.Symmetrical.ZERO;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.dsp.Symmetrical;
import io.faultline.locator.Method;
import io.faultline.locator.cable.FaultPathDrop;
import io.faultline.locator.path.Assumptions;
import io.faultline.locator.path.FaultEquation;
import io.faultline.locator.path.FeederTree;
import io.faultline.locator.path.Loop;
import io.faultline.locator.path.SequenceMeasurement;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The six classical methods, with or without the published compensation:
 *
 * <pre>Im{(V_loop + V_comp(d) - drop(d)) conj(P)} = 0</pre>
 *
 * where drop(d) is d Z1 I_loop on a uniform line. Both terms are linear between nodes, so a walk
 * along the sections solves it exactly, each with its own Z1 and Z0.
 */
public final class ClassicalEquation implements FaultEquation {
  private final FeederTree tree;
  private final SequenceMeasurement bus = new SequenceMeasurement();
  private final SequenceMeasurement before = new SequenceMeasurement();
  private final Phasor none = new Phasor();
  private final Phasor loopVolts = new Phasor();

  /** The loop's current without its K0 term. */
  private final Phasor phaseAmps = new Phasor();

  private final Phasor phaseExcessAmps = new Phasor();
  private final Phasor loopAmps = new Phasor();
  private final Phasor polarising = new Phasor();
  private final Phasor[] injectedBeyond;
  private final Phasor[] dropVolts;
  private final Phasor[] compensationVolts;
  private final Phasor[] sequences = Phasor.array(3);
  private final Phasor drop = new Phasor();
  private final Phasor volts = new Phasor();
  private final Phasor work = new Phasor();
  private final Phasor k0 = new Phasor();
  private final @Nullable FaultPathDrop pathDrop;
  private int[] path;
  private Method method = Method.REACTANCE;
  private FaultType type = FaultType.AG;
  private Loop loop = Loop.GROUND;
  private double farEndRad;

  public ClassicalEquation(FeederTree tree) {
    this.tree = tree;
    path = tree.paths[0];
    pathDrop = tree.returnPaths == null ? null : new FaultPathDrop(tree.returnPaths);
    injectedBeyond = Phasor.array(tree.nodes);
    dropVolts = Phasor.array(tree.nodes);
    compensationVolts = Phasor.array(tree.nodes);
  }

  /** Sets up a method with no compensation yet; for COMPENSATED, the one that it builds on. */
  public void prepare(
      Method method, FaultType type, Measurement preFault, Measurement fault, Assumptions assumed) {
    farEndRad = assumed.farEndRad();
    this.method = method == Method.COMPENSATED ? Method.publishedFor(type) : method;
    this.type = type;
    loop = this.method == Method.TAKAGI_ZERO_DLG ? Loop.SUM : Loop.of(type);
    bus.set(fault, type.referencePhase());
    before.set(preFault, type.referencePhase());
    loop.of(bus.volts, loopVolts);
    loop.of(bus.amps, phaseAmps);
    loop.of(bus.excessAmps, phaseExcessAmps);
    if (pathDrop != null) {
      for (int s = 0; s < 3; s++) {
        sequences[s].set(bus.amps[s]).sub(before.amps[s]);
      }
      pathDrop.carry(type, assumed.separateScreens(), bus.amps, sequences, bus.excessAmps);
    }
    for (Phasor injected : injectedBeyond) {
      injected.set(0, 0);
    }
  }

  /** Compensates with shares of the pre-fault current, which flows the other way: -I_pre / N. */
  public void compensateWithShares() {
    loop.of(none, before.amps[POSITIVE], before.amps[NEGATIVE], work);
    for (int n = 0; n < tree.nodes; n++) {
      injectedBeyond[n].set(work).mul(-tree.fleetShareBeyond[n]);
    }
  }

  /** Compensates with what each turbine injects into phases A, B and C during the fault. */
  public void compensateWith(List<Phasor[]> turbineAmps) {
    for (int k = 0; k < turbineAmps.size(); k++) {
      Symmetrical.toSequences(turbineAmps.get(k), type.referencePhase(), sequences);
      int node = tree.feeder.node(tree.feeder.turbines().get(k).at());
      injectedBeyond[node].add(loop.of(sequences, work));
    }
    for (int n = tree.nodes - 1; n > 0; n--) {
      injectedBeyond[tree.parent[n]].add(injectedBeyond[n]);
    }
  }

  @Override
  public void select(int[] path) {
    this.path = path;
    drop.set(0, 0);
    k0.set(0, 0);
    for (int step = 0; step < path.length; step++) {
      int n = path[step];
      double r1 = tree.rOhm[POSITIVE][n];
      double x1 = tree.xOhm[POSITIVE][n];
      double groundR = loop.zeroSequenceCount * (tree.rOhm[ZERO][n] - r1);
      double groundX = loop.zeroSequenceCount * (tree.xOhm[ZERO][n] - x1);
      dropVolts[step + 1]
          .set(dropVolts[step])
          .add(r1, x1, phaseAmps)
          .add(x1, phaseExcessAmps)
          .add(groundR, groundX, bus.amps[ZERO])
          .add(groundX, bus.excessAmps[ZERO]);
      // Whatever is not beyond this section has joined before it, side branches included.
      work.set(injectedBeyond[0]).sub(injectedBeyond[n]);
      compensationVolts[step + 1].set(compensationVolts[step]).add(-r1, -x1, work);
      drop.set(drop.re + r1, drop.im + x1);
      k0.set(k0.re + groundR, k0.im + groundX);
    }
    // K0 = Z0 / Z1 - 1, over the whole path.
    k0.div(drop);
    loopAmps.set(bus.amps[ZERO]).mul(k0).add(phaseAmps);
    choosePolarising();
  }

  private void choosePolarising() {
    switch (method) {
      case TAKAGI -> {
        work.set(before.amps[ZERO]).mul(k0);
        polarising.set(loopAmps).sub(work).sub(loop.of(before.amps, work));
      }
      case TAKAGI_NEGATIVE -> loop.of(none, none, bus.amps[NEGATIVE], polarising);
      case TAKAGI_ZERO, TAKAGI_ZERO_DLG -> polarising.set(bus.amps[ZERO]);
      default -> polarising.set(loopAmps);
    }
    polarising.mul(work.setPolar(1 / polarising.abs(), farEndRad));
  }

  @Override
  public double residualOhm(int step, double fraction) {
    evaluate(step, fraction);
    double left =
        method == Method.IMPEDANCE ? volts.abs() - drop.abs() : volts.sub(drop).cross(polarising);
    return left / loopAmps.abs();
  }

  /** As seen from this end, which takes all the fault current to be its own change in current. */
  @Override
  public double resistanceOhm(int step, double fraction) {
    evaluate(step, fraction);
    double amps = phaseAmps.distance(loop.of(before.amps, work));
    double ohms = volts.sub(drop).dot(polarising) / amps;
    return loop == Loop.GROUND ? ohms : 2 * ohms;
  }

  @Override
  public double apparentOhm() {
    return loopVolts.abs() / loopAmps.abs();
  }

  private void evaluate(int step, double fraction) {
    drop.set(dropVolts[step]).mul(1 - fraction).add(fraction, dropVolts[step + 1]);
    if (pathDrop != null) {
      drop.add(loop.of(pathDrop.volts(path[step], fraction), work));
    }
    volts
        .set(loopVolts)
        .add(1 - fraction, compensationVolts[step])
        .add(fraction, compensationVolts[step + 1]);
  }
}
