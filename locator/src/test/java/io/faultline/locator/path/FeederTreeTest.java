package io.faultline.locator.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.Phasor;
import io.faultline.dsp.Symmetrical;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Grounding;
import io.faultline.locator.model.Section;
import io.faultline.locator.model.Turbine;
import io.faultline.locator.model.TurbineType;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FeederTreeTest {
  private static final Conductor CABLE = new Conductor(0.3, 0.4, 0.9, 0.2, 200, 100);

  /** bus -2- J -1- A, and J -3- B. */
  private final FeederTree tree =
      new FeederTree(
          new Feeder(
              50,
              33,
              List.of(
                  new Section("bus", "J", 2, CABLE),
                  new Section("J", "A", 1, CABLE),
                  new Section("J", "B", 3, CABLE)),
              List.of(
                  new Turbine("A", TurbineType.rated(1)), new Turbine("B", TurbineType.rated(3))),
              List.of(new Grounding("J", 3, 4), new Grounding("J", 3, 4))));

  private int node(String name) {
    return tree.feeder.node(name);
  }

  @Test
  void aNodeHasHalfTheCapacitanceOfEachSectionThatMeetsIt() {
    double siemensPerNfKm = 2 * Math.PI * 50 * 1e-9;

    assertThat(tree.shuntSiemens[Symmetrical.POSITIVE][node("J")])
        .isCloseTo(3 * 200 * siemensPerNfKm, within(1e-15));
    assertThat(tree.shuntSiemens[Symmetrical.ZERO][0])
        .isCloseTo(100 * siemensPerNfKm, within(1e-15));
  }

  @Test
  void groundingTransformersAtOneNodeAreInParallel() {
    assertThat(tree.groundingSiemens[node("J")].re).isCloseTo(2 * 3 / 25.0, within(1e-12));
    assertThat(tree.groundingSiemens[node("J")].im).isCloseTo(-2 * 4 / 25.0, within(1e-12));
    assertThat(tree.plainLine()).isFalse();
  }

  @Test
  void turbinesAreSharedByTheirRatings() {
    assertThat(Stream.of("bus", "J", "A", "B").map(name -> tree.fleetShareBeyond[node(name)]))
        .containsExactly(1.0, 1.0, 0.25, 0.75);
  }

  @Test
  void aDistanceAndAPointOnAPathNameEachOther() {
    int[] path = tree.pathTo(node("B"));

    assertThat(tree.pathOhm(path)).isCloseTo(5 * 0.5, within(1e-12));
    assertThat(tree.pointsAt(path, 0, 0.5, 2, 3.5, 5))
        .containsExactly(
            new PathPoint(0, 0),
            new PathPoint(0, 0.25),
            new PathPoint(0, 1),
            new PathPoint(1, 0.5),
            new PathPoint(1, 1));
    assertThat(tree.distanceKm(node("B"), 0.5)).isEqualTo(3.5);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void eachLoopIsItsSumOfPhases(int reference) {
    Phasor[] phases = {new Phasor().set(3, -1), new Phasor().set(-2, 5), new Phasor().set(0.5, 7)};
    Phasor b = phases[(reference + 1) % 3];
    Phasor c = phases[(reference + 2) % 3];
    Phasor[] sequences = Phasor.array(3);
    Symmetrical.toSequences(phases, reference, sequences);

    assertThat(Loop.GROUND.of(sequences, new Phasor()).distance(phases[reference]))
        .isLessThan(1e-12);
    assertThat(Loop.PHASE.of(sequences, new Phasor()).distance(new Phasor().set(b).sub(c)))
        .isLessThan(1e-12);
    assertThat(Loop.SUM.of(sequences, new Phasor()).distance(new Phasor().set(b).add(c)))
        .isLessThan(1e-12);
  }
}
