package io.faultline.locator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.Verdict;
import io.faultline.locator.Estimate.Candidate;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Turbine;
import io.faultline.locator.model.TurbineType;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Turbines that answer a dip, in a circuit that is iterated until they agree with it. */
class RideThroughTest {
  private static final Accuracy EXACT = new Accuracy(0, 0, 0, 0, 0);
  private static final TurbineType CONVERTER = new TurbineType(4, 1.1, 0.9, 2, 0, 0);
  private static final TurbineType MACHINE =
      new TurbineType(4, 1.1, 0.9, 2, 0, 0, TurbineType.Kind.DOUBLY_FED, 0.25);
  private static final double POWER_PU = 0.6;
  private static final double FAULT_KM = 7;

  /** Grid-code support, written out apart from the locator's model. */
  private static Complex supporting(Complex v1) {
    double reactive = Math.min(1.1, 2 * Math.max(0, 0.9 - v1.abs()));
    double active =
        Math.min(POWER_PU / v1.abs(), Math.sqrt(1.21 - Math.min(1.21, reactive * reactive)));
    return new Complex(active, -reactive).multiply(v1).divide(v1.abs());
  }

  private static Feeder chainOf(TurbineType type) {
    Feeder chain = Feeders.chain();
    List<Turbine> turbines = chain.turbines().stream().map(t -> new Turbine(t.at(), type)).toList();
    return chain.with(chain.sections(), turbines, List.of(), chain.earthing());
  }

  private static Candidate locate(
      TurbineType stated,
      FaultType type,
      UnaryOperator<Complex> positive,
      UnaryOperator<Complex> negative) {
    Feeder feeder = chainOf(stated);
    Measurement before = Circuit.healthy(feeder, POWER_PU).head;
    Measurement fault = Circuit.answering(feeder, type, "C", FAULT_KM, 3, positive, negative).head;
    Locator locator = new Locator(feeder, EXACT, 30);
    Fix fix = new Fix(1);
    locator.freeze(before, false);
    assertThat(locator.locate(fault, fix)).isEqualTo(Verdict.FAULT);
    assertThat(fix.type()).isEqualTo(type);
    return new Assessor(feeder, EXACT).assess(fix, before, fault, 0).candidates().get(0);
  }

  @ParameterizedTest
  @EnumSource(names = {"AG", "BC", "CAG", "ABC"})
  void convertersThatSupportTheVoltageAreFollowed(FaultType type) {
    assertThat(
            locate(CONVERTER, type, RideThroughTest::supporting, v2 -> Complex.ZERO).distanceKm())
        .isCloseTo(FAULT_KM, within(0.002));
  }

  @Test
  void leavingTheSupportOutMovesAThreePhaseFault() {
    TurbineType noSupport = new TurbineType(4, 1.1, 0, 0, 0, 0);

    assertThat(
            locate(noSupport, FaultType.ABC, RideThroughTest::supporting, v2 -> Complex.ZERO)
                .distanceKm())
        .isNotCloseTo(FAULT_KM, within(0.05));
  }

  @ParameterizedTest
  @EnumSource(names = {"AG", "BC", "CAG"})
  void doublyFedMachinesAreFollowed(FaultType type) {
    UnaryOperator<Complex> machine = v2 -> v2.divide(new Complex(0.13, 0.25)).negate();

    assertThat(locate(MACHINE, type, RideThroughTest::supporting, machine).distanceKm())
        .isCloseTo(FAULT_KM, within(0.002));
  }

  @ParameterizedTest
  @EnumSource(names = {"AG", "BC", "CAG", "ABC"})
  void theIntervalHoldsWhenConvertersBlockOrKeepTheirActiveCurrent(FaultType type) {
    UnaryOperator<Complex> activeOnly =
        v1 -> v1.multiply(Math.min(1.1, POWER_PU / v1.abs()) / v1.abs());
    for (UnaryOperator<Complex> other : List.of(activeOnly, v1 -> Complex.ZERO)) {
      Candidate place = locate(CONVERTER, type, other, v2 -> Complex.ZERO);

      assertThat(FAULT_KM).isBetween(place.lowKm(), place.highKm());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BC", "CAG", "ABC"})
  void theIntervalHoldsWhenACrowbarFires(FaultType type) {
    Candidate place =
        locate(
            MACHINE,
            type,
            v1 -> v1.divide(new Complex(-0.6, 0.25)).negate(),
            v2 -> v2.divide(new Complex(0.08, 0.25)).negate());

    assertThat(FAULT_KM).isBetween(place.lowKm(), place.highKm());
  }
}
