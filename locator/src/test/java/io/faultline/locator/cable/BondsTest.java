package io.faultline.locator.cable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.Phasor;
import io.faultline.locator.Cables;
import io.faultline.locator.model.Cable;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Earthing;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Section;
import io.faultline.locator.model.Splice;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BondsTest {
  private static final Conductor LINE = new Conductor(0.17, 0.38, 0.35, 1.5, 10, 5);
  private static final Conductor BARE = new Conductor(0.1, 0.12, 0.6, 0.2, 250, 250);
  private static final Conductor CABLE =
      Cables.conductor(new Cable(0.1, 24, 0.5, 46, 250, Cable.Laying.TREFOIL, 55), 50, 100);
  private static final List<Splice> SPLICES =
      List.of(
          new Splice("far", 1.5, true),
          new Splice("open", 1, false),
          new Splice("near", 0.5, true));

  private static Bonds bonds(Earthing earthing, Section... sections) {
    return new Bonds(new Feeder(50, 33, List.of(sections), List.of(), List.of(), earthing));
  }

  private static double[] distancesKm(Bonds bonds) {
    return IntStream.range(0, bonds.feeder().nodeCount())
        .mapToDouble(bonds.feeder()::distanceKm)
        .toArray();
  }

  @Test
  void aBondedSpliceIsANodeOfItsOwnSection() {
    Bonds bonds =
        bonds(
            Earthing.DEFAULT,
            new Section("bus", "A", 2, CABLE, SPLICES),
            new Section("A", "B", 1, CABLE));

    assertThat(distancesKm(bonds)).containsExactly(0, 0.5, 1.5, 2, 3);
    assertThat(IntStream.range(0, 5).map(bonds::siteNode)).containsExactly(0, 1, 1, 1, 2);
  }

  @Test
  void aSpliceAtASectionsEndAddsNothing() {
    List<Splice> atEnds = List.of(new Splice("a", 0, true), new Splice("b", 2, true));

    assertThat(distancesKm(bonds(Earthing.DEFAULT, new Section("bus", "A", 2, CABLE, atEnds))))
        .containsExactly(0, 2);
  }

  @Test
  void sequenceValuesHaveNoScreensToBond() {
    Bonds bonds =
        bonds(
            Earthing.DEFAULT,
            new Section("bus", "A", 2, BARE, SPLICES),
            new Section("A", "B", 1, LINE));

    assertThat(distancesKm(bonds)).containsExactly(0, 2, 3);
    assertThat(ReturnPaths.of(bonds)).isNull();
  }

  @Test
  void aLineBetweenTwoCablesIsAtTheSoilsPotentialButForItsRisers() {
    Bonds bonds =
        bonds(
            new Earthing(4, 0.5, 100, Set.of()),
            new Section("bus", "A", 1, CABLE),
            new Section("A", "B", 3, LINE),
            new Section("B", "C", 1, CABLE));
    double soil = Double.POSITIVE_INFINITY;

    assertThat(distancesKm(bonds))
        .containsExactly(new double[] {0, 1, 1.001, 3.999, 4, 5}, within(1e-9));
    assertThat(bonds.earthSiemens()).containsExactly(2, 0.25, soil, soil, 0.25, 0.25);
  }

  @Test
  void anUnbondedNodeMeetsNeitherTheEarthNorTheOtherScreens() {
    Bonds bonds =
        bonds(
            new Earthing(4, 0, 100, Set.of("A"), Map.of("B", 10.0)),
            new Section("bus", "A", 1, CABLE),
            new Section("A", "B", 1, CABLE));

    assertThat(bonds.earthSiemens()[1]).isLessThan(1e-4);
    assertThat(bonds.bondSiemens()[1]).isLessThan(1e-4);
    assertThat(bonds.earthSiemens()[2]).isEqualTo(0.1);
    assertThat(bonds.bondSiemens()[2]).isInfinite();
  }

  /** The closed form for a span whose ends are at earth. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.2, 0.5, 1})
  void inMidSpanTheLoopLeansTowardsTheCoaxialOne(double x) {
    ReturnPaths paths =
        ReturnPaths.of(bonds(new Earthing(1e-9, 100, Set.of()), new Section("bus", "A", 4, CABLE)));
    double coaxialX = 2 * Math.PI * 50 * 2e-4 * Math.log(23 / (0.39 * 24));

    Phasor ohms = paths.groundLoopOhm(1, 1, x);

    assertThat(ohms.re)
        .isCloseTo(
            x * (1 - x) * 4 * (0.6 - (2 * CABLE.r1OhmKm() + CABLE.r0OhmKm()) / 3), within(1e-6));
    assertThat(ohms.im)
        .isCloseTo(
            x * (1 - x) * 4 * (coaxialX - (2 * CABLE.x1OhmKm() + CABLE.x0OhmKm()) / 3),
            within(1e-6));
  }
}
