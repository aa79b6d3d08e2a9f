package io.faultline.ops.site.cable;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The standard size of a stranded conductor.
 *
 * @param american whether it is in AWG or kcmil, and so built to North American standards
 */
public record CoreSize(double areaMm2, boolean american) {
  static final double MM2_PER_KCMIL = 0.506707;

  /** Strands are this much longer than their conductor. */
  private static final double LAY = 1.02;

  /** The share of a conductor's circle that is metal: compressed, and compacted. */
  private static final double AMERICAN_FILL = 0.80;

  private static final double METRIC_FILL = 0.88;

  private static final List<Integer> KCMIL =
      List.of(
          250, 300, 350, 400, 450, 500, 600, 700, 750, 800, 900, 1000, 1100, 1250, 1500, 1750, 2000,
          2500);

  /** A metric size is a name for a resistance: mm2, then ohm/km of aluminium and of copper. */
  private static final double[][] IEC_60228 = {
    {16, 1.91, 1.15}, {25, 1.20, 0.727}, {35, 0.868, 0.524}, {50, 0.641, 0.387},
    {70, 0.443, 0.268}, {95, 0.320, 0.193}, {120, 0.253, 0.153}, {150, 0.206, 0.124},
    {185, 0.164, 0.0991}, {240, 0.125, 0.0754}, {300, 0.100, 0.0601}, {400, 0.0778, 0.0470},
    {500, 0.0605, 0.0366}, {630, 0.0469, 0.0283}, {800, 0.0367, 0.0221}, {1000, 0.0291, 0.0176},
    {1200, 0.0247, 0.0151}, {1400, 0.0212, 0.0129}, {1600, 0.0186, 0.0113}, {2000, 0.0149, 0.0090}
  };

  static CoreSize metric(int mm2) throws UnknownSizeException {
    requireAmong(mm2, Arrays.stream(IEC_60228).map(row -> (int) row[0]).toList(), "mm2");
    return new CoreSize(mm2, false);
  }

  static CoreSize kcmil(int kcmil) throws UnknownSizeException {
    requireAmong(kcmil, KCMIL, "kcmil");
    return new CoreSize(kcmil * MM2_PER_KCMIL, true);
  }

  /** 1/0 is gauge 0, and 4/0 is gauge -3. */
  static CoreSize awg(int gauge) {
    double diameterMm = 0.127 * Math.pow(92, (36 - gauge) / 39.0);
    return new CoreSize(Math.PI / 4 * diameterMm * diameterMm, true);
  }

  private static void requireAmong(int size, List<Integer> sizes, String unit)
      throws UnknownSizeException {
    if (!sizes.contains(size)) {
      int nearest =
          Collections.min(sizes, Comparator.comparingInt(other -> Math.abs(other - size)));
      throw new UnknownSizeException(
          "%d %s is no standard size; the nearest is %d. Correct it, or describe the cable under 'conductors'."
              .formatted(size, unit, nearest));
    }
  }

  /** To direct current, at 20 degrees. */
  double ohmKm(Metal metal) {
    if (american) {
      return LAY * metal.ohmMm2Km() / areaMm2;
    }
    double[] row = Arrays.stream(IEC_60228).filter(r -> r[0] == areaMm2).findFirst().orElseThrow();
    return row[metal == Metal.ALUMINIUM ? 1 : 2];
  }

  double diameterMm(Metal metal) {
    double metalMm2 = LAY * metal.ohmMm2Km() / ohmKm(metal);
    return Math.sqrt(4 / Math.PI * metalMm2 / (american ? AMERICAN_FILL : METRIC_FILL));
  }
}
