package io.faultline.locator.cable;

import io.faultline.dsp.Phasor;
import io.faultline.locator.model.Cable;
import java.util.Arrays;

/**
 * One kilometre of three screened cores. With u for a core's voltage over its own screen, and E for
 * the voltage of the bonded screens over remote earth, the drops between two bonds are
 *
 * <pre>du = reduced I - leak dE,   J = leak' I + sheath dE</pre>
 *
 * where J is the current that returns in the earth. A table's sequence values hold for dE = 0.
 */
public final class CableImpedance {
  /** The matrix has a row for each core, then one for E, then one for each screen and the wire. */
  private static final int BOND = 3;

  private final Phasor[][] matrix;
  private final Phasor coaxialOhmKm;
  private final Phasor ownScreenLeak;

  public CableImpedance(Cable cable, double frequencyHz, double soilOhmM) {
    matrix = primitive(cable, new Carson(frequencyHz, soilOhmM));
    coaxialOhmKm =
        new Phasor().set(matrix[0][0]).add(-2, matrix[0][BOND + 1]).add(matrix[BOND + 1][BOND + 1]);
    PhaseMatrix screensOhmKm = new PhaseMatrix((p, q) -> matrix[BOND + 1 + p][BOND + 1 + q]);
    ownScreenLeak = new Phasor().set(cable.screenOhmKm(), 0).div(screensOhmKm.positiveSequence());
    for (int last = matrix.length - 1; last > BOND; last--) {
      eliminate(last);
    }
  }

  private static Phasor[][] primitive(Cable cable, Carson carson) {
    Cable.EarthWire wire = cable.earthWire();
    int size = BOND + (wire == null ? 4 : 5);
    Phasor[][] z = new Phasor[size][];
    Arrays.setAll(z, row -> Phasor.array(size));
    double[][] centresMm = centresMm(cable);
    for (int p = 0; p < 3; p++) {
      int screen = BOND + 1 + p;
      for (int q = 0; q < 3; q++) {
        double apartMm =
            Math.hypot(centresMm[p][0] - centresMm[q][0], centresMm[p][1] - centresMm[q][1]);
        Phasor mutual = carson.ohmKm(p == q ? cable.screenDiameterMm() / 2 : apartMm);
        setBoth(z, p, q, mutual);
        setBoth(z, screen, q, mutual);
        setBoth(z, screen, BOND + 1 + q, mutual);
      }
      z[p][p].set(carson.ohmKm(Carson.GMR_OF_DIAMETER * cable.coreDiameterMm())).re +=
          cable.coreOhmKm();
      z[screen][screen].re += cable.screenOhmKm();
      if (wire != null) {
        Phasor mutual =
            carson.ohmKm(Math.hypot(centresMm[p][0], centresMm[p][1] - wire.distanceMm()));
        setBoth(z, size - 1, p, mutual);
        setBoth(z, size - 1, screen, mutual);
      }
    }
    if (wire != null) {
      z[size - 1][size - 1].set(carson.ohmKm(Carson.GMR_OF_DIAMETER * wire.diameterMm())).re +=
          wire.ohmKm();
    }
    for (int k = 0; k < size; k++) {
      setBoth(z, BOND, k, new Phasor().set(k == BOND ? 0 : 1, 0));
    }
    return z;
  }

  /** Across and up, from the middle of the three. A trefoil has B on top. */
  private static double[][] centresMm(Cable cable) {
    double s = cable.spacingMm();
    double third = s / Math.sqrt(12);
    return cable.laying() == Cable.Laying.FLAT
        ? new double[][] {{-s, 0}, {0, 0}, {s, 0}}
        : new double[][] {{-s / 2, -third}, {0, 2 * third}, {s / 2, -third}};
  }

  private static void setBoth(Phasor[][] z, int row, int column, Phasor value) {
    z[row][column].set(value);
    z[column][row].set(value);
  }

  /** One step of Kron's reduction. */
  private void eliminate(int last) {
    for (int row = 0; row < last; row++) {
      Phasor factor = new Phasor().set(matrix[row][last]).div(matrix[last][last]);
      for (int column = 0; column < last; column++) {
        matrix[row][column].add(-factor.re, -factor.im, matrix[last][column]);
      }
    }
  }

  /** With the screens at earth potential all along. */
  public PhaseMatrix reducedOhmKm() {
    return new PhaseMatrix((row, column) -> matrix[row][column]);
  }

  /** The loop of one core and its own screen. */
  public Phasor coaxialOhmKm() {
    return new Phasor().set(coaxialOhmKm);
  }

  /** The share of a core's current that returns in the earth when dE is zero. */
  Phasor leak(int phase) {
    return new Phasor().set(matrix[phase][BOND]);
  }

  /** The share of a balanced core current that its own screen does not cancel. */
  Phasor ownScreenLeak() {
    return new Phasor().set(ownScreenLeak);
  }

  /** The admittance of the screens and the wire together, with the earth as their return. */
  Phasor sheathSiemensKm() {
    return new Phasor().set(matrix[BOND][BOND]).mul(-1);
  }
}
