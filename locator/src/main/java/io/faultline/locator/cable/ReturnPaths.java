package io.faultline.locator.cable;

import io.faultline.dsp.Phasor;
import io.faultline.locator.model.Feeder;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a feeder's construction adds to the loop from the bus to a fault: the way back through the
 * screens and the earth, and the unequal spacing of the phases. None of it changes between faults,
 * so it is worked out once, as a quadratic in the fraction of each section.
 */
public final class ReturnPaths {
  private final int[] parent;
  private final SectionCoupling[] sections;
  private final Ladder sheaths;
  private final double[] bulgeOhm;
  private final boolean balanced;

  /** By node and power of x: for the three screens as one conductor, and for the spacing. */
  private final PhaseMatrix[][] sharedOhm;

  /** By phase, node and power of x: for a current that enters its own screen alone. */
  private final Phasor[][][] ownScreenOhm = new Phasor[3][][];

  private ReturnPaths(Bonds bonds) {
    Feeder feeder = bonds.feeder();
    parent = IntStream.range(0, feeder.nodeCount()).map(feeder::parent).toArray();
    sections = new SectionCoupling[parent.length];
    for (int n = 1; n < parent.length; n++) {
      sections[n] = SectionCoupling.of(feeder, n);
    }
    sheaths = new Ladder(parent, byNode(SectionCoupling::sheathSiemens), bonds.earthSiemens());
    sharedOhm = sharedOhm();
    IntFunction<Phasor> leak = n -> sections[n].ownScreenLeak();
    Arrays.setAll(
        ownScreenOhm,
        p -> {
          Ladder own =
              new Ladder(parent, byNode(s -> s.ownScreenSiemens().get(p)), bonds.bondSiemens());
          return new LadderLoops(parent, own).ohms(leak, leak);
        });
    balanced = Arrays.stream(sections, 1, sections.length).allMatch(s -> s.unbalanceOhm() == null);
    // A parabola leaves its chord by a quarter of its last coefficient, and a loop has two legs.
    bulgeOhm =
        IntStream.range(0, parent.length)
            .mapToDouble(n -> sharedOhm[n][2].zeroSequence().abs() + ownScreenOhm[0][n][2].abs())
            .toArray();
  }

  /** Null for a feeder that is known by its sequence values alone. */
  public static @Nullable ReturnPaths of(Bonds bonds) {
    boolean constructed =
        bonds.feeder().sections().stream().anyMatch(s -> s.conductor().construction() != null);
    return constructed ? new ReturnPaths(bonds) : null;
  }

  private Phasor[] byNode(Function<SectionCoupling, Phasor> value) {
    return IntStream.range(0, parent.length)
        .mapToObj(n -> n == 0 ? new Phasor() : value.apply(sections[n]))
        .toArray(Phasor[]::new);
  }

  private PhaseMatrix[][] sharedOhm() {
    LadderLoops loops = new LadderLoops(parent, sheaths);
    Phasor[][][] byElement = new Phasor[9][][];
    Arrays.setAll(byElement, k -> sharedOhm(loops, k / 3, k % 3));
    PhaseMatrix[][] ohms = new PhaseMatrix[parent.length][3];
    for (int n = 0; n < parent.length; n++) {
      int node = n;
      Arrays.setAll(ohms[n], power -> new PhaseMatrix((p, q) -> byElement[3 * p + q][node][power]));
    }
    return ohms;
  }

  private Phasor[][] sharedOhm(LadderLoops loops, int row, int column) {
    Phasor[][] ohms =
        loops.ohms(n -> sections[n].leak().get(column), n -> sections[n].leak().get(row));
    Phasor[] unbalanceToOhm = Phasor.array(parent.length);
    for (int n = 1; n < parent.length; n++) {
      PhaseMatrix unbalance = sections[n].unbalanceOhm();
      Phasor here = unbalance == null ? new Phasor() : unbalance.at(row, column);
      ohms[n][0].add(unbalanceToOhm[parent[n]]);
      ohms[n][1].add(here);
      unbalanceToOhm[n].set(unbalanceToOhm[parent[n]]).add(here);
    }
    return ohms;
  }

  /** More than any loop can leave a straight line by, in the middle of a section. */
  public double bulgeOhm(int node) {
    return bulgeOhm[node];
  }

  /**
   * Whether the three phases are alike everywhere, so that only the zero sequence shares a way
   * back.
   */
  boolean isBalanced() {
    return balanced;
  }

  /** What is added to (2 Z1 + Z0) / 3 for a fault from one phase to its screen, or to ground. */
  public Phasor groundLoopOhm(int phase, int node, double fraction) {
    Phasor ohms = ownScreenOhm(phase, node, fraction, new Phasor());
    for (int power = 0; power < 3; power++) {
      ohms.add(Math.pow(fraction, power), sharedOhm[node][power].at(phase, phase));
    }
    return ohms;
  }

  /** What is added to Z1 for a fault between the other two phases, at a node. */
  public Phasor phaseLoopOhm(int healthyPhase, int node) {
    int b = (healthyPhase + 1) % 3;
    int c = (healthyPhase + 2) % 3;
    Phasor ohms = new Phasor();
    for (PhaseMatrix power : sharedOhm[node]) {
      ohms.add(0.5, power.at(b, b)).add(0.5, power.at(c, c)).sub(power.at(b, c));
    }
    return ohms;
  }

  Phasor ownScreenOhm(int phase, int node, double x, Phasor out) {
    Phasor[] ohms = ownScreenOhm[phase][node];
    return out.set(ohms[0]).add(x, ohms[1]).add(x * x, ohms[2]);
  }

  /** By power of x. */
  PhaseMatrix[] sharedOhm(int node) {
    return sharedOhm[node];
  }

  SectionCoupling section(int node) {
    return sections[node];
  }

  Ladder sheaths() {
    return sheaths;
  }

  int nodes() {
    return parent.length;
  }
}
