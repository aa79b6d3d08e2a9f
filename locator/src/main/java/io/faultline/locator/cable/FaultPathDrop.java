package io.faultline.locator.cable;

import static io.faultline.dsp.Symmetrical.NEGATIVE;
import static io.faultline.dsp.Symmetrical.POSITIVE;
import static io.faultline.dsp.Symmetrical.ZERO;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Phasor;
import io.faultline.dsp.Symmetrical;

/**
 * The voltage that {@link ReturnPaths} take from a current on its way from the bus to a fault. All
 * phasors are sequences seen from the fault's reference phase. It does not allocate.
 */
public final class FaultPathDrop {
  /** Of a ground fault's current, two thirds are in the sequences that differ between screens. */
  private static final double SEQUENCE_OF_OWN_SCREEN = 1.5;

  private final ReturnPaths paths;
  private final RotatedPhases amps = new RotatedPhases();
  private final RotatedPhases excessAmps = new RotatedPhases();
  private final Phasor[] screenAmps = Phasor.array(3);
  private final Phasor[] screenExcessAmps = Phasor.array(3);
  private final Phasor[] phaseVolts = Phasor.array(3);
  private final Phasor[] volts = Phasor.array(3);
  private final Phasor zeroAmps = new Phasor();
  private final Phasor zeroExcessAmps = new Phasor();
  private final Phasor ohms = new Phasor();
  private int referencePhase;
  private boolean ownScreens;

  public FaultPathDrop(ReturnPaths paths) {
    this.paths = paths;
  }

  /**
   * Takes the currents.
   *
   * @param separateScreens for a fault of several phases: whether each core meets only its own
   *     screen. If not, the arc has joined the screens
   * @param throughAmps all that flows from the bus to the fault's place
   * @param faultAmps the part of it that leaves the cores there
   */
  public void carry(
      FaultType type,
      boolean separateScreens,
      Phasor[] throughAmps,
      Phasor[] faultAmps,
      Phasor[] excess) {
    referencePhase = type.referencePhase();
    ownScreens =
        type.family() == FaultType.Family.SLG
            || (separateScreens && type.family() != FaultType.Family.LL);
    amps.set(throughAmps, referencePhase);
    excessAmps.set(excess, referencePhase);
    zeroAmps.set(throughAmps[ZERO]);
    zeroExcessAmps.set(excess[ZERO]);
    for (int s = POSITIVE; s <= NEGATIVE; s++) {
      screenAmps[s].set(faultAmps[s]).mul(SEQUENCE_OF_OWN_SCREEN);
      screenExcessAmps[s].set(excess[s]).mul(SEQUENCE_OF_OWN_SCREEN);
    }
  }

  /** The drop to a fraction of a section. It holds until the next call. */
  public Phasor[] volts(int node, double fraction) {
    PhaseMatrix[] shared = paths.sharedOhm(node);
    if (paths.isBalanced()) {
      PhaseMatrix.element(shared, 0, 0, fraction, ohms).mul(3);
      volts[ZERO].set(zeroAmps).mul(ohms).add(ohms.im, zeroExcessAmps);
      volts[POSITIVE].set(0, 0);
      volts[NEGATIVE].set(0, 0);
    } else {
      for (int p = 0; p < 3; p++) {
        phaseVolts[p].set(0, 0);
        for (int q = 0; q < 3; q++) {
          PhaseMatrix.element(shared, p, q, fraction, ohms);
          phaseVolts[p]
              .add(ohms.re, ohms.im, amps.phases()[q])
              .add(ohms.im, excessAmps.phases()[q]);
        }
      }
      Symmetrical.toSequences(phaseVolts, referencePhase, volts);
    }
    if (ownScreens) {
      paths.ownScreenOhm(referencePhase, node, fraction, ohms);
      for (int s = POSITIVE; s <= NEGATIVE; s++) {
        volts[s].add(ohms.re, ohms.im, screenAmps[s]).add(ohms.im, screenExcessAmps[s]);
      }
    }
    return volts;
  }
}
