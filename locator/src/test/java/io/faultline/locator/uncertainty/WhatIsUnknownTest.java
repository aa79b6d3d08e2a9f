package io.faultline.locator.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.locator.Cables;
import io.faultline.locator.ErrorSource;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Cable;
import io.faultline.locator.model.Calibration;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Earthing;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Grounding;
import io.faultline.locator.model.Section;
import io.faultline.locator.model.Splice;
import io.faultline.locator.model.Turbine;
import io.faultline.locator.model.TurbineType;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/**
 * Which errors and alternatives a site file leaves open, and that each changes only its own part.
 */
class WhatIsUnknownTest {
  private static final Conductor LINE = new Conductor(0.17, 0.38, 0.35, 1.5, 10, 5);
  private static final Conductor BARE = new Conductor(0.1, 0.12, 0.6, 0.2, 250, 250);
  private static final TurbineType MACHINE =
      new TurbineType(3, 1.1, 0.9, 2, 0, 0.06, TurbineType.Kind.DOUBLY_FED, 0.2);
  private static final Accuracy STATED = new Accuracy(0.6, 0.3, 3, 12, 9);
  private static final List<Splice> SPLICES = List.of(new Splice("S", 1, true));

  private static Conductor cable(Cable.Laying laying, boolean crossBonded) {
    return Cables.conductor(
        new Cable(0.1, 24, 0.5, 46, 250, laying, 55, null, crossBonded), 50, 100);
  }

  private static Feeder feeder(Conductor conductor) {
    List<Section> sections =
        List.of(
            new Section("bus", "A", 2, conductor, SPLICES),
            new Section("A", "B", 1, conductor),
            new Section("B", "C", 1, conductor));
    return new Feeder(
        50,
        33,
        sections,
        List.of(new Turbine("C", MACHINE)),
        List.of(new Grounding("A", 2, 30)),
        new Earthing(4, 100, Set.of()));
  }

  private static Set<ErrorSource> sources(Conductor conductor, boolean z1Stated, boolean z0Stated) {
    Accuracy accuracy = new Accuracy(0.5, 0.5, 2, 10, 10, z1Stated, z0Stated, null);
    return Alternatives.of(feeder(conductor), accuracy).stream()
        .map(DataError::source)
        .collect(Collectors.toSet());
  }

  @Test
  void aBoundThatIsGivenLeavesNothingOpenAboutSequenceValues() {
    assertThat(sources(LINE, true, true)).isEmpty();
    assertThat(sources(BARE, true, true)).isEmpty();
    assertThat(sources(LINE, true, false)).isEmpty();
  }

  @Test
  void aMissingBoundOpensWhatItWouldHaveCovered() {
    assertThat(sources(LINE, false, true)).containsExactly(ErrorSource.GEOMETRY);
    assertThat(sources(BARE, true, false)).containsExactly(ErrorSource.SCREENS);
    assertThat(sources(BARE, false, true)).containsExactly(ErrorSource.LAYING);
  }

  @Test
  void aConstructionLeavesOnlyItsEarthingAndWhatItDoesNotSay() {
    assertThat(sources(cable(Cable.Laying.TREFOIL, false), false, false))
        .containsExactly(ErrorSource.EARTHING);
    assertThat(sources(cable(Cable.Laying.UNKNOWN, false), false, false))
        .containsOnly(ErrorSource.EARTHING, ErrorSource.LAYING);
    assertThat(sources(cable(Cable.Laying.FLAT, true), true, true))
        .containsOnly(ErrorSource.EARTHING, ErrorSource.BONDING);
  }

  @Test
  void theEarthingIsTriedAtHalfAndTwiceAtEitherEnd() {
    List<List<Double>> nearAndFar =
        Alternatives.of(feeder(cable(Cable.Laying.TREFOIL, false)), STATED).stream()
            .map(
                other ->
                    List.of(
                        other.feeder().earthing().ohmAt("A"), other.feeder().earthing().ohmAt("C")))
            .toList();

    assertThat(nearAndFar)
        .containsExactlyInAnyOrder(
            List.of(2.0, 2.0), List.of(8.0, 8.0), List.of(2.0, 8.0), List.of(8.0, 2.0));
  }

  @Test
  void anUnknownTowerIsTriedWithEachPhaseInTheMiddle() {
    assertThat(
            Alternatives.of(feeder(LINE), Accuracy.DEFAULT).stream()
                .map(other -> other.feeder().placeOf(0)))
        .containsExactlyInAnyOrder(0, 1, 2);
  }

  @Test
  void aBoundIsAUniformErrorsAndSoHasAThirdOfItsSquareAsVariance() {
    List<DataError> errors = DataErrors.of(feeder(LINE), STATED);
    double ratios =
        errors.stream()
            .flatMap(e -> e.channels().gains().stream())
            .mapToDouble(g -> Math.pow(100 * (g.abs() - 1), 2))
            .sum();
    double angles =
        errors.stream()
            .flatMap(e -> e.channels().gains().stream())
            .mapToDouble(g -> Math.pow(Math.toDegrees(g.angleRad()), 2))
            .sum();
    double x0 =
        errors.stream()
            .mapToDouble(
                e -> Math.pow(100 * (e.feeder().section(1).conductor().x0OhmKm() / 1.5 - 1), 2))
            .sum();

    assertThat(ratios).isCloseTo(6 * 0.6 * 0.6 / 3, within(1e-9));
    assertThat(angles).isCloseTo(6 * 0.3 * 0.3 / 3, within(1e-9));
    assertThat(x0).isCloseTo(12 * 12 / 3.0, within(1e-9));
  }

  @Test
  void noErrorLosesAConstructionASpliceAKindOrAMirror() {
    Conductor cable = cable(Cable.Laying.FLAT, false);
    Feeder stated = feeder(cable).mirrored();

    assertThat(DataErrors.of(stated, STATED))
        .hasSizeGreaterThan(20)
        .allSatisfy(
            error -> {
              Feeder wrong = error.feeder();
              assertThat(wrong.section(1).conductor().construction())
                  .isEqualTo(cable.construction());
              assertThat(wrong.section(1).splices()).isEqualTo(SPLICES);
              assertThat(wrong.turbines().get(0).type().kind())
                  .isEqualTo(TurbineType.Kind.DOUBLY_FED);
              assertThat(wrong.earthing()).isEqualTo(stated.earthing());
              assertThat(wrong.placeOf(1)).isEqualTo(2);
            });
  }

  @Test
  void aCalibrationTakesThePlaceOfTheBoundsThatItHasNarrowed() {
    List<Calibration.Gain> exact = Collections.nCopies(6, new Calibration.Gain(1, 0));
    Calibration.Spread spread =
        new Calibration.Spread(exact, Map.of(LINE, new Calibration.Scale(1, 0.99, 1, 1.02)));

    List<DataError> errors =
        DataErrors.of(feeder(LINE), STATED.with(new Calibration(exact, List.of(spread))));

    assertThat(errors)
        .extracting(DataError::source)
        .contains(ErrorSource.CAPACITANCE, ErrorSource.TURBINE_CONTROLS)
        .doesNotContain(ErrorSource.RATIO, ErrorSource.ANGLE, ErrorSource.Z1, ErrorSource.Z0);
    assertThat(errors.get(0).feeder().section(3).conductor().x0OhmKm())
        .isCloseTo(1.53, within(1e-12));
  }
}
