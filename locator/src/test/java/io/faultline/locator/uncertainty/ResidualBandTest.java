package io.faultline.locator.uncertainty;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.locator.ErrorSource;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/**
 * A residual that falls by an ohm a kilometre, with its root at 4 km, so that ohms are kilometres.
 */
class ResidualBandTest {
  private static final double[] KM = {0, 2, 4, 7, 10};
  private static final double CLOSE_KM = 1e-3;

  private static double[] along(DoubleUnaryOperator ohms) {
    return Arrays.stream(KM).map(ohms).toArray();
  }

  private static ResidualBand band(DoubleUnaryOperator ohms) {
    return new ResidualBand(KM, 2, along(ohms), along(ohms), 0);
  }

  private static double[] shiftedBy(double ohms) {
    return along(km -> 4 - km + ohms);
  }

  private final ResidualBand band = band(km -> 4 - km);

  private void assertSpans(double lowKm, double highKm) {
    assertThat(band.lowKm()).isCloseTo(lowKm, within(CLOSE_KM));
    assertThat(band.highKm()).isCloseTo(highKm, within(CLOSE_KM));
  }

  @Test
  void independentErrorsAddInSquares() {
    band.addSpread(ErrorSource.ANGLE, shiftedBy(0.3));
    band.addSpread(ErrorSource.ANGLE, shiftedBy(-0.4));

    assertSpans(4 - 1.96 * 0.5, 4 + 1.96 * 0.5);
    assertThat(band.varianceBySource().get(ErrorSource.ANGLE)).isCloseTo(0.25, within(1e-12));
  }

  @Test
  void anErrorOfTheLinesImpedanceReachesFurtherOutThanIn() {
    band.addSpread(ErrorSource.Z1, along(km -> 4 - 1.1 * km));

    assertSpans(4 / 1.196, 4 / 0.804);
  }

  @Test
  void anIntervalStopsAtTheEndsOfItsPath() {
    band.addSpread(ErrorSource.ANGLE, shiftedBy(20));

    assertSpans(0, 10);
  }

  @Test
  void alternativesOfOneSourceExcludeEachOther() {
    band.addAlternative(ErrorSource.SCREENS, shiftedBy(0.5));
    band.addAlternative(ErrorSource.SCREENS, shiftedBy(0.8));

    assertSpans(4, 4.8);
  }

  @Test
  void alternativesOfTwoSourcesAddUpAndTheErrorsLieOutsideThem() {
    band.addAlternative(ErrorSource.SCREENS, shiftedBy(0.8));
    band.addAlternative(ErrorSource.GEOMETRY, shiftedBy(0.3));
    band.addAlternative(ErrorSource.GEOMETRY, shiftedBy(-0.2));
    band.addSpread(ErrorSource.RATIO, shiftedBy(0.1));

    assertSpans(4 - 0.2 - 0.196, 4 + 1.1 + 0.196);
  }

  @Test
  void aBehaviourWidensOnlyItsOwnSide() {
    band.addBehaviour(shiftedBy(-0.4));
    band.addSpread(ErrorSource.RATIO, shiftedBy(0.3 / 1.96));

    assertSpans(4 - 0.5, 4 + 0.3);
  }

  @Test
  void aSecondRootIsTakenIn() {
    ResidualBand bent = band(km -> km <= 7 ? 4 - km : km - 10 + 1.5);

    assertThat(bent.lastRootKm()).isCloseTo(9, within(1e-9));
    assertThat(band.lastRootKm()).isEqualTo(4);
  }

  @Test
  void aPlaceThatIsNoRootHasTheMisfitThatNoAlternativeExplains() {
    ResidualBand held = band(km -> 1 + Math.abs(4 - km));
    held.addSpread(ErrorSource.ANGLE, along(km -> 1.25 + Math.abs(4 - km)));
    assertThat(held.misfit()).isCloseTo(16, within(1e-9));

    held.addAlternative(ErrorSource.SCREENS, along(km -> 0.5 + Math.abs(4 - km)));
    assertThat(held.misfit()).isCloseTo(4, within(1e-9));
  }
}
