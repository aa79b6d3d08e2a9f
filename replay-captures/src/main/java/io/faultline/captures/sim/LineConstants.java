package io.faultline.captures.sim;

import io.faultline.locator.model.Cable;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Tower;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The series impedance of one kilometre, conductor by conductor, at the nominal frequency. The rows
 * are the three cores, and for a cable by construction then its three screens and any earth wire.
 */
record LineConstants(RealMatrix resistanceOhm, RealMatrix reactanceOhm) {
  /** The permeability of free space over two pi. */
  private static final double HENRIES_PER_KM = 2e-4;

  /** The geometric mean radius of a round conductor, in diameters. */
  private static final double GMR_DIAMETERS = 0.39;

  /** Carson's depth of the earth's return, in metres, for each root of ohm metres per hertz. */
  private static final double RETURN_DEPTH_M = 658.5;

  private record Point(double x, double y) {
    double to(Point other) {
      return StrictMath.hypot(x - other.x, y - other.y);
    }
  }

  /**
   * The constants of a conductor as it really is.
   *
   * @param mirrored whether the second and third rows stand for phases C and B
   */
  static LineConstants of(Conductor stated, Errors errors, Feeder feeder, boolean mirrored) {
    double radiansPerSecond = 2 * Math.PI * feeder.frequencyHz();
    if (stated.construction() instanceof Cable cable) {
      return cable(cable, errors.linePercent(), feeder, mirrored);
    }
    Conductor actual = errors.actual(stated);
    RealMatrix reactance = balanced(actual.x1OhmKm(), actual.x0OhmKm());
    if (stated.construction() instanceof Tower tower) {
      reactance = reactance.add(unbalance(tower, mirrored).scalarMultiply(radiansPerSecond));
    }
    return new LineConstants(balanced(actual.r1OhmKm(), actual.r0OhmKm()), reactance);
  }

  /** The phase matrix of transposed plant. */
  static RealMatrix balanced(double positive, double zero) {
    return MatrixUtils.createRealIdentityMatrix(3)
        .scalarMultiply(positive)
        .scalarAdd((zero - positive) / 3);
  }

  /** How far each mutual inductance lies from the mean of the three. */
  private static RealMatrix unbalance(Tower tower, boolean mirrored) {
    List<Point> phases =
        inOrder(
            Stream.of(tower.a(), tower.b(), tower.c()).map(p -> new Point(p.xM(), p.yM())).toList(),
            mirrored);
    double[] logs = new double[3];
    Arrays.setAll(logs, p -> StrictMath.log(phases.get(p).to(phases.get((p + 1) % 3))));
    double meanLog = (logs[0] + logs[1] + logs[2]) / 3;
    RealMatrix henries = MatrixUtils.createRealMatrix(3, 3);
    for (int p = 0; p < 3; p++) {
      henries.setEntry(p, (p + 1) % 3, HENRIES_PER_KM * (meanLog - logs[p]));
    }
    return henries.add(henries.transpose());
  }

  /** Carson's first terms. The errors of R1, R0 and X1 go to the cores, screens and reactances. */
  private static LineConstants cable(
      Cable cable, Conductor errorPercent, Feeder feeder, boolean mirrored) {
    List<Point> cores = inOrder(centresMm(cable), mirrored);
    List<Point> centres = new ArrayList<>(cores);
    centres.addAll(cores);
    double coreOhms = cable.coreOhmKm() * (1 + errorPercent.r1OhmKm() / 100);
    double screenOhms = cable.screenOhmKm() * (1 + errorPercent.r0OhmKm() / 100);
    Cable.EarthWire wire = cable.earthWire();
    if (wire != null) {
      centres.add(new Point(0, wire.distanceMm()));
    }
    double ohmsPerNeper = 2 * Math.PI * feeder.frequencyHz() * HENRIES_PER_KM;
    double depthMm =
        1e3 * RETURN_DEPTH_M * Math.sqrt(feeder.earthing().soilOhmM() / feeder.frequencyHz());
    int size = centres.size();
    RealMatrix resistance = MatrixUtils.createRealMatrix(size, size);
    RealMatrix reactance = MatrixUtils.createRealMatrix(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        // A screen is as far from all that lies inside it as from itself.
        double mm = Math.max(centres.get(i).to(centres.get(j)), cable.screenDiameterMm() / 2);
        double ownOhms = i == j ? screenOhms : 0;
        if (i == j && i < 3) {
          mm = GMR_DIAMETERS * cable.coreDiameterMm();
          ownOhms = coreOhms;
        } else if (i == j && i == 6 && wire != null) {
          mm = GMR_DIAMETERS * wire.diameterMm();
          ownOhms = wire.ohmKm();
        }
        resistance.setEntry(i, j, ownOhms + ohmsPerNeper * Math.PI / 4);
        reactance.setEntry(i, j, ohmsPerNeper * StrictMath.log(depthMm / mm));
      }
    }
    return new LineConstants(
        resistance, reactance.scalarMultiply(1 + errorPercent.x1OhmKm() / 100));
  }

  /** About the middle of the three. A trefoil has B on top. */
  private static List<Point> centresMm(Cable cable) {
    double s = cable.spacingMm();
    double rise = s / Math.sqrt(3);
    return cable.laying() == Cable.Laying.FLAT
        ? List.of(new Point(-s, 0), new Point(0, 0), new Point(s, 0))
        : List.of(new Point(-s / 2, -rise / 2), new Point(0, rise), new Point(s / 2, -rise / 2));
  }

  private static List<Point> inOrder(List<Point> abc, boolean mirrored) {
    return mirrored ? List.of(abc.get(0), abc.get(2), abc.get(1)) : abc;
  }
}
