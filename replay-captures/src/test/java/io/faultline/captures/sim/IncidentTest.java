package io.faultline.captures.sim;

import static io.faultline.captures.sim.Measure.IA;
import static io.faultline.captures.sim.Measure.IB;
import static io.faultline.captures.sim.Measure.IC;
import static io.faultline.captures.sim.Measure.VA;
import static io.faultline.captures.sim.Measure.VB;
import static io.faultline.captures.sim.Measure.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.faultline.captures.GridSource;
import io.faultline.dsp.FaultType;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Section;
import io.faultline.locator.model.TurbineType;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is no fault on the feeder, and the neutral's earthing, against closed forms. */
class IncidentTest {
  private static final double RATED_AMPS = 3e6 / (3 * Networks.PHASE_VOLTS);
  private static final Feeder TURBINE = Networks.turbineOnTheBus(TurbineType.rated(3));
  private static final GridSource STIFF = new GridSource(1e6, 10, 0.1, 1);

  /** The limb between A and B has its voltage's rising zero 30 degrees before phase A's. */
  @ParameterizedTest
  @ValueSource(doubles = {0, 0.7})
  void inrushPeaksAtTheFluxBeyondTheKneeOverTheAirCoreReactance(double residualPu) {
    Scenario scenario = Scenario.on(TURBINE).source(STIFF).rateHz(16_000).inceptionDeg(330);
    Measure measure = Measure.of(scenario.energise().incident(Incident.inrush(residualPu)));
    int crest = measure.sample(0.5);
    // At that moment the other two limbs hold half as much flux, the other way.
    double beyondKneePu = (2 + residualPu - 1.2) + Math.max(0, 1 + residualPu / 2 - 1.2);
    double limbAmps = Math.sqrt(2) * RATED_AMPS / Math.sqrt(3) * beyondKneePu / 0.2;
    double seenAmps = (measure.values(IA)[crest] - measure.values(IB)[crest]) / 2.0;

    assertThat(measure.peak(IA, -3, 0)).isZero();
    assertThat(seenAmps).isCloseTo(limbAmps, withinPercentage(5));
    assertThat(measure.peak(IA, 6, 7)).isBetween(0.2 * limbAmps, 0.95 * limbAmps);
    assertThat(measure.harmonic(IA, 2, 2).abs()).isGreaterThan(0.15 * measure.phasor(IA, 2).abs());
    assertThat(measure.sequence(IA, 0, 2).abs()).isLessThan(0.01);
  }

  @Test
  void aLoadDrawsItsPower() {
    Incident load = Incident.loadPickUp("T", 8, 0.8);
    Measure measure = Measure.of(Scenario.on(TURBINE).source(STIFF).stopped(0).incident(load));
    Complex power = measure.phasor(VB, 5).multiply(measure.phasor(IB, 5).conjugate()).multiply(3);

    assertThat(measure.peak(IB, -3, 0)).isLessThan(0.01);
    assertClose(power, new Complex(6.4e6, 4.8e6), 0.001);
  }

  /** The line currents of a delta-star transformer, in units of a three-phase fault's. */
  @ParameterizedTest
  @CsvSource({
    "ABC,1,1,1",
    "AG,0.57735,0.57735,0",
    "AB,0.5,1,0.5",
    "BC,0.5,0.5,1",
    "ABG,0.57735,1,0.57735"
  })
  void aFaultInATurbineIsSeenThroughItsTransformer(FaultType type, double a, double b, double c) {
    Incident fault = Incident.faultInTurbine(0, type, 0.052, 4);
    Measure measure = Measure.of(Scenario.on(TURBINE).source(STIFF).incident(fault));
    double amps = RATED_AMPS / Math.hypot(0.06, 0.08);

    assertThat(measure.phasor(IA, 2).abs() / amps).isCloseTo(a, within(0.001));
    assertThat(measure.phasor(IB, 2).abs() / amps).isCloseTo(b, within(0.001));
    assertThat(measure.phasor(IC, 2).abs() / amps).isCloseTo(c, within(0.001));
    assertThat(measure.peak(IA, 5, 7)).isLessThan(0.01);
    assertThat(measure.phasor(VA, 6).abs()).isCloseTo(Networks.PHASE_VOLTS, withinPercentage(0.01));
  }

  static Stream<Arguments> neutrals() {
    double ownAmps = 3 * 2 * Math.PI * Networks.HZ * 240e-9 * 8 * Networks.PHASE_VOLTS;
    double coilAmps = 1.05 * 3 * ownAmps;
    return Stream.of(
        Arguments.of(Neutral.isolated(), new Complex(0, 2 * ownAmps)),
        Arguments.of(Neutral.resistor(300), new Complex(300, 2 * ownAmps)),
        Arguments.of(Neutral.petersenCoil(), new Complex(0.03 * coilAmps, 2 * ownAmps - coilAmps)));
  }

  /** The head carries what the neutral and the other feeders draw at the neutral's shift. */
  @ParameterizedTest
  @MethodSource("neutrals")
  void aGroundFaultShiftsTheNeutral(Neutral neutral, Complex ampsAtFullShift) {
    Feeder cable =
        new Feeder(
            Networks.HZ,
            Networks.KV,
            List.of(new Section("bus", "end", 8, Networks.CABLE)),
            List.of(),
            List.of());
    Scenario scenario = Scenario.on(cable).source(STIFF).neutral(neutral).inceptionDeg(90);
    Measure measure = Measure.of(scenario.fault(FaultType.AG, 1, 1).neverCleared());
    Complex shiftPu = measure.sequence(VA, 0, 6).divide(Networks.PHASE_VOLTS);

    assertThat(measure.sequence(VA, 0, -2).abs()).isLessThan(0.1);
    assertThat(measure.phasor(VB, 6).abs() / Networks.PHASE_VOLTS)
        .isCloseTo(Math.sqrt(3), within(0.03));
    assertClose(measure.sequence(IA, 0, 6).multiply(-3).divide(shiftPu), ampsAtFullShift, 0.005);
  }
}
