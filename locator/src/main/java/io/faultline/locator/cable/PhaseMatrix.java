package io.faultline.locator.cable;

import static io.faultline.dsp.Symmetrical.POSITIVE;
import static io.faultline.dsp.Symmetrical.ZERO;

import io.faultline.dsp.Phasor;
import io.faultline.dsp.Symmetrical;

/** An immutable 3 by 3 matrix that takes the currents of phases A, B and C to their voltages. */
public final class PhaseMatrix {
  /** The element in a row and a column. */
  public interface Elements {
    Phasor at(int row, int column);
  }

  private final Phasor[][] elements = new Phasor[3][3];

  public PhaseMatrix(Elements of) {
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 3; column++) {
        elements[row][column] = new Phasor().set(of.at(row, column));
      }
    }
  }

  public Phasor at(int row, int column) {
    return new Phasor().set(elements[row][column]);
  }

  /** The same with the names of phases B and C exchanged. */
  public PhaseMatrix mirrored() {
    return new PhaseMatrix((row, column) -> at((3 - row) % 3, (3 - column) % 3));
  }

  /** Takes sequence currents to sequence voltages, both as seen from a reference phase. */
  public Phasor[][] inSequences(int referencePhase) {
    Phasor[][] sequences = {Phasor.array(3), Phasor.array(3), Phasor.array(3)};
    for (int column = 0; column < 3; column++) {
      Phasor[] unit = Phasor.array(3);
      unit[column].set(1, 0);
      Phasor[] amps = Phasor.array(3);
      Symmetrical.toPhases(unit, amps);
      Phasor[] volts = Phasor.array(3);
      for (int p = 0; p < 3; p++) {
        for (int q = 0; q < 3; q++) {
          volts[p].add(at(p, (q + referencePhase) % 3).mul(amps[q]));
        }
      }
      Symmetrical.toSequences(volts, referencePhase, unit);
      for (int row = 0; row < 3; row++) {
        sequences[row][column].set(unit[row]);
      }
    }
    return sequences;
  }

  public Phasor zeroSequence() {
    return inSequences(0)[ZERO][ZERO];
  }

  public Phasor positiveSequence() {
    return inSequences(0)[POSITIVE][POSITIVE];
  }
}
