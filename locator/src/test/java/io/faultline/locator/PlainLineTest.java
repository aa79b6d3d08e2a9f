package io.faultline.locator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.Verdict;
import io.faultline.locator.Estimate.Candidate;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Section;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What one end of a line with a far end cannot see, each from a closed form. */
class PlainLineTest {
  private static final double FAULT_KM = 40;
  private static final Complex Z1_OHM_KM = new Complex(0.05, 0.4);
  private static final Complex Z0_OHM_KM = new Complex(0.25, 1.3);
  private static final Complex FAULT_AMPS = ComplexUtils.polar2Complex(2000, -1.3);

  /**
   * A fault from A to ground on a line that carried {@code loadAmps}, with {@code extraVolts} in
   * its loop.
   */
  private static Estimate locate(
      double voltageKv, double loadAmps, Accuracy accuracy, Complex extraVolts) {
    Conductor line = new Conductor(0.05, 0.4, 0.25, 1.3, 0, 0);
    Feeder feeder =
        new Feeder(
            50, voltageKv, List.of(new Section("bus", "end", 100, line)), List.of(), List.of());
    Measurement before = new Measurement();
    for (int p = 0; p < 3; p++) {
      before.volts[p].setPolar(feeder.phaseVolts(), -2 * Math.PI * p / 3);
      before.amps[p].setPolar(loadAmps, -2 * Math.PI * p / 3);
    }
    Complex volts =
        Z1_OHM_KM
            .multiply(2)
            .add(Z0_OHM_KM)
            .divide(3)
            .multiply(FAULT_AMPS)
            .add(Z1_OHM_KM.multiply(loadAmps))
            .multiply(FAULT_KM)
            .add(extraVolts);
    Measurement fault = new Measurement().set(before);
    fault.volts[0].set(volts.getReal(), volts.getImaginary());
    fault.amps[0].set(loadAmps + FAULT_AMPS.getReal(), FAULT_AMPS.getImaginary());
    Locator locator = new Locator(feeder, accuracy, 100);
    Fix fix = new Fix(1);
    locator.freeze(before, false);
    assertThat(locator.locate(fault, FaultType.AG, fix)).isEqualTo(Verdict.FAULT);
    return new Assessor(feeder, accuracy).assess(fix, before, fault, 0);
  }

  private static void assertMovedButHeld(Estimate estimate, ErrorSource by) {
    Candidate place = estimate.candidates().get(0);
    assertThat(place.distanceKm()).isNotCloseTo(FAULT_KM, within(2.0));
    assertThat(FAULT_KM).isBetween(place.lowKm(), place.highKm());
    assertThat(estimate.dominantError()).isEqualTo(by);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.6, 0.9})
  void allowsForTheGroundCurrentOfAParallelCircuit(double shareOfOwn) {
    Complex coupledVolts =
        Z0_OHM_KM.multiply(0.6 * FAULT_KM).multiply(FAULT_AMPS).multiply(shareOfOwn / 3);

    assertMovedButHeld(locate(66, 200, Accuracy.DEFAULT, coupledVolts), ErrorSource.PARALLEL_LINE);
  }

  @Test
  void aStatedBoundOrAnIdleLineRulesThatOut() {
    Accuracy stated = new Accuracy(0.5, 0.5, 2, 10, 10);

    assertThat(locate(66, 200, stated, Complex.ZERO).dominantError()).isEqualTo(ErrorSource.Z0);
    assertThat(locate(66, 0, Accuracy.DEFAULT, Complex.ZERO).dominantError())
        .isEqualTo(ErrorSource.Z0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-12, 12})
  void allowsForAFarEndWhoseCurrentIsOutOfStep(double degrees) {
    Complex faultVolts =
        FAULT_AMPS.multiply(ComplexUtils.polar2Complex(15, Math.toRadians(degrees)));

    assertMovedButHeld(
        locate(66, 200, new Accuracy(0, 0, 0, 0, 0), faultVolts), ErrorSource.FAR_END);
  }

  /** 900 V that trail by 0.3 ms at 50 Hz, on 0.7 ohm a kilometre. */
  @Test
  void anArcThatCannotBeSeenWidensTheIntervalTowardsTheBusAlone() {
    Conductor line = new Conductor(0.05, 0.4, 0.25, 1.3, 0, 0);
    Feeder feeder =
        new Feeder(50, 33, List.of(new Section("bus", "end", 2, line)), List.of(), List.of());
    Accuracy exact = new Accuracy(0, 0, 0, 0, 0);
    Measurement before = Circuit.healthy(feeder, 0).head;
    Measurement fault = new Measurement().set(before);
    fault.amps[0].setPolar(2000, -1.3);
    fault.volts[0].set(fault.amps[0]).mul(0.2 * 0.35 / 3 + 0.45, 0.2 * 0.7 + 0.45 * 0.094);
    Locator locator = new Locator(feeder, exact, 100);
    Fix fix = new Fix(1);
    locator.freeze(before, false);
    locator.locate(fault, FaultType.AG, fix);

    Candidate seen = new Assessor(feeder, exact).assess(fix, before, fault, 0).candidates().get(0);
    Candidate unseen =
        new Assessor(feeder, exact).assess(fix, before, fault, 0, true).candidates().get(0);

    assertThat(unseen.distanceKm()).isCloseTo(0.26, within(0.002));
    assertThat(unseen.lowKm()).isLessThan(0.2).isLessThan(seen.lowKm() - 0.06);
    assertThat(unseen.highKm()).isCloseTo(seen.highKm(), within(0.001));
  }

  @Test
  void allowsForCapacitorVtsOnlyAtTheirVoltages() {
    Accuracy exact = new Accuracy(0, 0, 0, 0, 0);

    assertMovedButHeld(locate(400, 200, exact, new Complex(7000)), ErrorSource.VT_TRANSIENT);
    assertThat(locate(66, 200, exact, Complex.ZERO).dominantError())
        .isNotEqualTo(ErrorSource.VT_TRANSIENT);
  }
}
