package io.faultline.locator.cable;

import static io.faultline.dsp.Symmetrical.ZERO;

import io.faultline.dsp.Phasor;
import io.faultline.dsp.Symmetrical;
import java.util.Arrays;

/**
 * What {@link ReturnPaths} add to the drop over each whole section, for any currents in the
 * sections. It does not allocate.
 */
public final class SectionDrops {

  private final ReturnPaths paths;

  /** By node: its section's currents, by phase where the phases differ. */
  private final RotatedPhases[] phaseAmps;

  /** By node, for a section whose phases are alike. */
  private final Phasor[] leak;

  private final Phasor[] earthAmps;
  private final Phasor[] sheathVolts;
  private final Phasor[][] volts;
  private final Phasor[] phaseVolts = Phasor.array(3);

  public SectionDrops(ReturnPaths paths) {
    this.paths = paths;
    phaseAmps = new RotatedPhases[paths.nodes()];
    Arrays.setAll(phaseAmps, n -> new RotatedPhases());
    leak = new Phasor[paths.nodes()];
    Arrays.setAll(leak, n -> n == 0 ? new Phasor() : paths.section(n).leak().get(0));
    earthAmps = Phasor.array(paths.nodes());
    sheathVolts = Phasor.array(paths.nodes());
    volts = new Phasor[paths.nodes()][];
    Arrays.setAll(volts, n -> Phasor.array(3));
  }

  /** How many sequences, from the zero sequence on, have any part in these drops. */
  public int sequences() {
    return paths.isBalanced() ? 1 : 3;
  }

  /** Takes one section's sequence currents. */
  public void carry(int node, Phasor[] amps, int referencePhase) {
    SectionCoupling section = paths.section(node);
    if (section.unbalanceOhm() == null) {
      earthAmps[node].set(amps[ZERO]).mul(leak[node]).mul(3);
      return;
    }
    Phasor[] phases = phaseAmps[node].set(amps, referencePhase);
    earthAmps[node].set(0, 0);
    for (int p = 0; p < 3; p++) {
      Phasor own = section.leak().get(p);
      earthAmps[node].add(own.re, own.im, phases[p]);
    }
  }

  /** Solves the screens, once every section has its currents. */
  public void solve() {
    paths.sheaths().solve(earthAmps, sheathVolts);
  }

  /** A section's drop, by sequence. */
  public Phasor[] volts(int node, int referencePhase) {
    SectionCoupling section = paths.section(node);
    PhaseMatrix unbalanceOhm = section.unbalanceOhm();
    if (unbalanceOhm == null) {
      volts[node][ZERO].set(sheathVolts[node]).mul(leak[node]).mul(-1);
      return volts[node];
    }
    for (int p = 0; p < 3; p++) {
      phaseVolts[p].set(sheathVolts[node]).mul(section.leak().get(p)).mul(-1);
    }
    unbalanceOhm.addDrop(phaseAmps[node].phases(), phaseVolts);
    Symmetrical.toSequences(phaseVolts, referencePhase, volts[node]);
    return volts[node];
  }
}
