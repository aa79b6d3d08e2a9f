package io.faultline.locator.waveform;

import static io.faultline.dsp.Symmetrical.NEGATIVE;
import static io.faultline.dsp.Symmetrical.POSITIVE;
import static io.faultline.dsp.Symmetrical.ZERO;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.FaultType.Family;
import io.faultline.dsp.Phasor;
import io.faultline.locator.Cables;
import io.faultline.locator.cable.FaultPathDrop;
import io.faultline.locator.cable.ReturnPaths;
import io.faultline.locator.cable.SectionDrops;
import io.faultline.locator.model.Cable;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.path.FeederTree;
import io.faultline.locator.uncertainty.FeederChanges;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What a feeder's construction adds to the drop that its sequence values give, for samples.
 *
 * <p>Screens, earth wires and the soil are paths in parallel, and a current takes milliseconds to
 * share itself out among them. So the loop is no fixed R and L, and in a half wave, which is mostly
 * offset, it is far from its value at the power frequency. It is therefore solved at several.
 */
final class ReturnDrops {
  /** Usual capacitances, which here only mark a conductor's kind. */
  private static final double CABLE_NF_KM = 250;

  private static final double OVERHEAD_NF_KM = 10;

  /** The feeder at each of {@link Impedance#ORDERS}. */
  private final List<FeederTree> trees;

  private final FeederTree nominal;

  private ReturnDrops(Feeder feeder) {
    trees = Impedance.ORDERS.stream().map(order -> new FeederTree(atOrder(feeder, order))).toList();
    nominal = trees.get(Impedance.ORDERS.indexOf(1.0));
  }

  /** Null for a feeder that is known by its sequence values alone. */
  static @Nullable ReturnDrops of(Feeder feeder) {
    return feeder.sections().stream().anyMatch(s -> s.conductor().construction() != null)
        ? new ReturnDrops(feeder)
        : null;
  }

  private static Feeder atOrder(Feeder feeder, double order) {
    double hz = order * feeder.frequencyHz();
    UnaryOperator<Conductor> there =
        line ->
            line.construction() instanceof Cable cable
                ? Cables.conductor(cable, hz, feeder.earthing().soilOhmM())
                : stretched(line, order);
    return FeederChanges.conductors(feeder, there).atFrequency(hz);
  }

  /** With the same R and L. Its reactance no longer tells a cable from a line, so C has to. */
  private static Conductor stretched(Conductor line, double order) {
    return new Conductor(
        line.r1OhmKm(),
        order * line.x1OhmKm(),
        line.r0OhmKm(),
        order * line.x0OhmKm(),
        line.isCable() ? CABLE_NF_KM : OVERHEAD_NF_KM,
        line.c0NfKm(),
        line.construction());
  }

  /** For the fault's own current, from the bus to a fraction of the section that ends at a node. */
  Impedance ofFault(FaultType type, int node, double fraction) {
    return added(
        tree -> sequenceOhms(tree, type, node, fraction),
        tree -> constructionOhms(tree, type, node, fraction));
  }

  /** The same at the nominal frequency alone. */
  Phasor nominalOhms(FaultType type, int node, double fraction) {
    return constructionOhms(nominal, type, node, fraction);
  }

  /** In one phase, for what all capacitances draw in the zero or the alpha mode. */
  Impedance ofCharging(Mode mode, int phase, int node, double fraction) {
    int sequence = mode.sequence();
    double[] share = new double[nominal.nodes];
    double all = Arrays.stream(nominal.shuntSiemens[sequence]).sum();
    for (int n = nominal.nodes - 1; n > 0 && all > 0; n--) {
      share[n] += nominal.shuntSiemens[sequence][n] / all;
      share[nominal.parent[n]] += share[n];
    }
    return added(
        tree -> along(tree, node, fraction, n -> ohms(tree, sequence, n).mul(share[n])),
        tree -> {
          SectionDrops drops = new SectionDrops(Objects.requireNonNull(tree.returnPaths));
          for (int n = 1; n < tree.nodes; n++) {
            Phasor[] amps = Phasor.array(3);
            if (mode == Mode.ZERO) {
              amps[ZERO].set(share[n], 0);
            } else {
              amps[NEGATIVE].set(amps[POSITIVE].set(share[n] / 2, 0));
            }
            drops.carry(n, amps, phase);
          }
          drops.solve();
          Phasor ohms = along(tree, node, fraction, n -> sum(drops.volts(n, phase)));
          // Spread along the span, its own current drops half of what it would at the fault.
          double spanShare =
              mode == Mode.ZERO || all == 0 ? 0 : nominal.halfSiemens[sequence][node] / all;
          return ohms.add(spanShare, ownScreenOhms(tree, phase, node, fraction));
        });
  }

  /** For a current of the alpha mode that leaves the cores inside a span. */
  private static Phasor ownScreenOhms(FeederTree tree, int phase, int node, double fraction) {
    Phasor[] amps = Phasor.array(3);
    amps[NEGATIVE].set(amps[POSITIVE].set(0.5, 0));
    FaultPathDrop drop = new FaultPathDrop(Objects.requireNonNull(tree.returnPaths));
    drop.carry(FaultType.of(Family.SLG, phase), false, Phasor.array(3), amps, Phasor.array(3));
    return sum(drop.volts(node, fraction));
  }

  /** The whole impedance, less the fixed R and L of the sequence values. */
  private Impedance added(
      Function<FeederTree, Phasor> sequenceOhms, Function<FeederTree, Phasor> constructionOhms) {
    Phasor fixed = sequenceOhms.apply(nominal);
    return new Impedance(
        k ->
            new Phasor()
                .set(-fixed.re, -fixed.im * Impedance.ORDERS.get(k))
                .add(sequenceOhms.apply(trees.get(k)))
                .add(constructionOhms.apply(trees.get(k))));
  }

  /** A fault's loop by the sequence values alone. */
  static Phasor sequenceOhms(FeederTree tree, FaultType type, int node, double fraction) {
    return along(
        tree,
        node,
        fraction,
        n -> {
          Phasor twoPhases = ohms(tree, POSITIVE, n).mul(2);
          return type.family() == Family.SLG
              ? twoPhases.add(ohms(tree, ZERO, n)).mul(1 / 3.0)
              : twoPhases;
        });
  }

  private static Phasor constructionOhms(
      FeederTree tree, FaultType type, int node, double fraction) {
    ReturnPaths paths = Objects.requireNonNull(tree.returnPaths);
    if (type.family() == Family.SLG) {
      return paths.groundLoopOhm(type.referencePhase(), node, fraction);
    }
    // With I1 = -I2 = 1, the loop's current is -j sqrt(3), and its voltage that times V1 - V2.
    Phasor[] amps = Phasor.array(3);
    amps[POSITIVE].set(1, 0);
    amps[NEGATIVE].set(-1, 0);
    FaultPathDrop drop = new FaultPathDrop(paths);
    drop.carry(type, false, amps, amps, Phasor.array(3));
    Phasor[] volts = drop.volts(node, fraction);
    return new Phasor().set(volts[POSITIVE]).sub(volts[NEGATIVE]);
  }

  private static Phasor along(
      FeederTree tree, int node, double fraction, IntFunction<Phasor> ofSection) {
    Phasor sum = new Phasor().add(fraction, ofSection.apply(node));
    for (int n = tree.parent[node]; n != 0; n = tree.parent[n]) {
      sum.add(ofSection.apply(n));
    }
    return sum;
  }

  private static Phasor ohms(FeederTree tree, int sequence, int node) {
    return new Phasor().set(tree.rOhm[sequence][node], tree.xOhm[sequence][node]);
  }

  private static Phasor sum(Phasor[] sequences) {
    return new Phasor().set(sequences[ZERO]).add(sequences[POSITIVE]).add(sequences[NEGATIVE]);
  }
}
