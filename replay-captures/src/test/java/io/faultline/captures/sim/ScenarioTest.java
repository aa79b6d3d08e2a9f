package io.faultline.captures.sim;

import static io.faultline.captures.sim.Measure.IA;
import static io.faultline.captures.sim.Measure.IB;
import static io.faultline.captures.sim.Measure.IC;
import static io.faultline.captures.sim.Measure.VA;
import static io.faultline.captures.sim.Measure.VB;
import static io.faultline.captures.sim.Measure.VC;
import static io.faultline.captures.sim.Measure.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.FaultType;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Conductor;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The switchings and the instruments. */
class ScenarioTest {
  private static final double NO_AMPS = 0.01;
  private static final double PEAK_VOLTS = Math.sqrt(2) * Networks.PHASE_VOLTS;

  private static Scenario fault(FaultType type) {
    return Scenario.on(Networks.line()).fault(type, 5, 1);
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 2.13, 2.31})
  void theBreakerWaitsForACurrentZeroAndChopsNothing(double cycles) {
    Measure measure = Measure.of(fault(FaultType.AG).clearAfterCycles(cycles));
    double peakAmps = measure.peak(IA, 1, 2);
    float[] amps = measure.values(IA);

    assertThat(measure.peak(IA, cycles - 0.25, cycles)).isGreaterThan(0.5 * peakAmps);
    assertThat(measure.peak(IA, cycles + 0.7, cycles + 2)).isLessThan(NO_AMPS);
    for (int n = measure.sample(1); n < amps.length; n++) {
      assertThat((double) Math.abs(amps[n] - amps[n - 1])).isLessThan(0.09 * peakAmps);
    }
    assertThat(measure.peak(VA, cycles, cycles + 2)).isLessThan(1.05 * PEAK_VOLTS);
    assertThat(measure.unrest(VA, cycles + 1.7, cycles + 2.9)).isLessThan(0.1);
  }

  @Test
  void theInceptionAngleIsOnPhaseAsSine() {
    Measure measure = Measure.of(Scenario.on(Networks.line()).rateHz(16_000).inceptionDeg(45));

    assertThat(measure.values(VA)[measure.sample(0)] / PEAK_VOLTS)
        .isCloseTo(Math.sqrt(0.5), within(0.015));
    assertThat(measure.values(VA)[measure.sample(0.125)] / PEAK_VOLTS).isGreaterThan(0.999);
  }

  @Test
  void anEvolvingFaultEndsAsItsSecondType() {
    Measure evolving = Measure.of(fault(FaultType.AG).evolve(FaultType.ABG, 1, 2).neverCleared());
    Measure direct = Measure.of(fault(FaultType.ABG).neverCleared());

    assertThat(evolving.peak(IB, 0, 1.95)).isLessThan(NO_AMPS);
    assertClose(evolving.phasor(IB, 6), direct.phasor(IB, 6), 1e-3);
  }

  @Test
  void aRecloseFindsTheFaultStillThereAndTripsAgain() {
    Measure measure = Measure.of(fault(FaultType.BC).recloseAfterCycles(10));

    assertThat(measure.peak(IB, 5.7, 14.9)).isLessThan(NO_AMPS);
    assertClose(measure.phasor(IB, 18), measure.phasor(IB, 3), 1e-3);
    assertThat(measure.peak(IB, 20.7, 22.9)).isLessThan(NO_AMPS);
  }

  @Test
  void aFaultBehindTheBusDipsTheVoltageUntilItIsClearedAndDrawsNothingThroughTheCts() {
    Measure measure = Measure.of(Scenario.on(Networks.line()).faultBehindBus(FaultType.CG, 0));

    assertThat(measure.peak(VC, 1, 5)).isLessThan(1);
    assertThat(measure.peak(IC, -1, 7)).isLessThan(NO_AMPS);
    assertClose(measure.phasor(VC, 6.9), measure.phasor(VC, -2), 1e-3);
  }

  @Test
  void anEnergisedFeederIsDeadBeforeAndDrawsOnlyChargingCurrentAfter() {
    Measure measure = Measure.of(Scenario.on(Networks.thirtyTurbines()).energise());
    double chargingAmps = 2 * Math.PI * 50 * 16 * 280e-9 * Networks.PHASE_VOLTS;

    assertThat(measure.peak(IA, -4, 0)).isZero();
    assertThat(measure.peak(IA, 0, 1)).isGreaterThan(5 * chargingAmps);
    assertThat(measure.phasor(IA, 6).abs()).isCloseTo(chargingAmps, within(0.01 * chargingAmps));
  }

  @Test
  void closingOntoAFaultWithLineSideVoltagesStartsFromNothing() {
    Measure measure = Measure.of(fault(FaultType.AG).energise().lineSideVoltages());

    assertThat(measure.peak(VB, -4, 0)).isZero();
    assertClose(measure.phasor(IA, 3), Measure.of(fault(FaultType.AG)).phasor(IA, 3), 1e-3);
  }

  @Test
  void inAcbRotationCFollowsAAndTheFaultKeepsItsName() {
    Measure measure = Measure.of(fault(FaultType.BG).acbRotation(true));

    assertClose(measure.phasor(VC, -2), measure.phasor(VA, -2).multiply(Measure.turn(-120)), 1e-5);
    assertThat(measure.peak(IB, 1, 2)).isGreaterThan(1000);
    assertThat(measure.peak(IC, 1, 2)).isLessThan(NO_AMPS);
  }

  @Test
  void offNominalFrequencyTurnsThePhasor() {
    Measure measure = Measure.of(Scenario.on(Networks.line()).frequencyHz(50.5));
    Complex turn = measure.sequence(VA, 1, 5).divide(measure.sequence(VA, 1, 0));

    assertClose(turn, Measure.turn(360 * 0.5 * 5 / 50), 1e-5);
  }

  @Test
  void harmonicsAreSteadyFromTheStartAndHaveTheirNaturalSequence() {
    Measure measure = Measure.of(Scenario.on(Networks.passiveFork()).harmonic(5, 2).harmonic(3, 1));
    Complex fifth = measure.harmonic(VA, -4, 5);

    assertThat(fifth.abs() / Networks.PHASE_VOLTS).isCloseTo(0.02, within(0.001));
    assertClose(measure.harmonic(VB, -4, 5), fifth.multiply(Measure.turn(120)), 1e-3);
    assertClose(measure.harmonic(VB, -4, 3), measure.harmonic(VA, -4, 3), 1e-3);
    assertThat(measure.unrest(IA, -4, 2)).isLessThan(NO_AMPS);
  }

  @Test
  void theFilterHoldsBackWhatWouldAliasOntoTheFundamental() {
    Scenario slow = Scenario.on(Networks.line()).rateHz(1000);
    Complex clean = Measure.of(slow).phasor(VA, 0);
    Complex aliased = Measure.of(slow.harmonic(19, 10)).phasor(VA, 0).subtract(clean);
    double butterworth = 1 / Math.sqrt(1 + Math.pow(950 / (1000 / 3.0), 4));

    assertThat(aliased.abs() / clean.abs()).isCloseTo(0.1 * butterworth, within(2e-4));
  }

  @Test
  void instrumentErrorsScaleAndTurnTheirOwnChannel() {
    Errors errors =
        new Errors(
            List.of(0.4, 0.0, 0.0, 0.0, 0.0, 0.0),
            List.of(-0.3, 0.0, 0.0, 0.0, 0.0, 0.0),
            Errors.NONE.linePercent());
    Measure wrong = Measure.of(fault(FaultType.AG).errors(errors));
    Measure right = Measure.of(fault(FaultType.AG));

    assertClose(
        wrong.phasor(IA, 3).divide(right.phasor(IA, 3)), Measure.turn(-0.3).multiply(1.004), 1e-4);
    assertThat(wrong.values(VA)).isEqualTo(right.values(VA));
  }

  @Test
  void lineErrorsChangeTheImpedanceToTheFault() {
    Errors errors =
        new Errors(
            Errors.NONE.ratioPercent(), Errors.NONE.angleDeg(), new Conductor(10, -5, 0, 0, 0, 0));
    Measure measure = Measure.of(fault(FaultType.ABC).errors(errors).neverCleared());

    assertClose(
        measure.phasor(VA, 6).divide(measure.phasor(IA, 6)),
        new Complex(5 * 0.15 * 1.1 + 0.5, 5 * 0.35 * 0.95),
        1e-4);
  }

  @Test
  void drawnErrorsFillTheirBounds() {
    Random random = new Random(1);
    List<Errors> draws =
        IntStream.range(0, 500)
            .mapToObj(i -> Errors.draw(new Accuracy(0.5, 0.2, 2, 10, 7), random))
            .toList();

    assertThat(draws.stream().mapToDouble(e -> e.ratioPercent().get(5)).min().orElseThrow())
        .isBetween(-0.5, -0.48);
    assertThat(draws.stream().mapToDouble(e -> e.angleDeg().get(0)).max().orElseThrow())
        .isBetween(0.19, 0.2);
    assertThat(draws.stream().mapToDouble(e -> e.linePercent().x0OhmKm()).max().orElseThrow())
        .isBetween(9.5, 10.0);
  }

  @Test
  void noiseHasItsRmsAndRepeatsWithItsSeed() {
    Scenario scenario = Scenario.on(Networks.line()).noise(2, 30, 7);
    float[] amps = Measure.of(scenario).values(IA);
    SummaryStatistics statistics = new SummaryStatistics();
    IntStream.range(0, amps.length).forEach(n -> statistics.addValue(amps[n]));

    assertThat(statistics.getStandardDeviation()).isCloseTo(2, within(0.15));
    assertThat(Measure.of(scenario).values(IA)).isEqualTo(amps);
  }

  @Test
  void aCtIsFaithfulBelowItsSaturationAndLosesCurrentAbove() {
    Complex primary = Measure.of(fault(FaultType.AG)).phasor(IA, 3);
    Measure ample = Measure.of(fault(FaultType.AG).ctSaturationAmps(6 * primary.abs()));
    Measure small = Measure.of(fault(FaultType.AG).ctSaturationAmps(0.5 * primary.abs()));
    Complex ratio = small.phasor(IA, 3).divide(primary);

    assertClose(ample.phasor(IA, 3), primary, 1e-4);
    assertThat(ratio.abs()).isBetween(0.4, 0.8);
    assertThat(Math.toDegrees(ratio.getArgument())).isBetween(15.0, 50.0);
  }

  @Test
  void aBlownFuseLosesOneVoltageAndNothingElse() {
    Measure measure = Measure.of(Scenario.on(Networks.thirtyTurbines()).blowFuse(1));

    assertThat(measure.peak(VB, 0.5, 7)).isLessThan(0.01);
    assertThat(measure.unrest(VA, 0, 7)).isLessThan(0.1);
    assertThat(measure.unrest(IB, 0, 7)).isLessThan(NO_AMPS);
  }
}
