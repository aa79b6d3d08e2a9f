package io.faultline.captures.sim;

import static io.faultline.captures.sim.Measure.IA;
import static io.faultline.captures.sim.Measure.VA;
import static io.faultline.captures.sim.Measure.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.faultline.captures.GridSource;
import io.faultline.dsp.FaultType;
import io.faultline.locator.model.TurbineType;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One turbine on the bus, dipped by faults behind it, against its stated control law. */
class TurbineTest {
  private static final TurbineType TYPE = new TurbineType(3, 1.1, 0.9, 2, 2, 0.08);
  private static final double RATED_AMPS = 3e6 / (3 * Networks.PHASE_VOLTS);
  private static final double SETTLED = 1e-3;

  /** The per-unit terminal voltage of one sequence, and the current in that voltage's frame. */
  private record Terminal(double volts, Complex amps) {
    static Terminal of(Measure measure, int sequence, double cycles) {
      Complex out = measure.sequence(IA, sequence, cycles).divide(-RATED_AMPS);
      Complex terminal =
          measure
              .sequence(VA, sequence, cycles)
              .divide(Networks.PHASE_VOLTS)
              .add(out.multiply(new Complex(0, TYPE.transformerXPu())));
      return new Terminal(terminal.abs(), out.divide(terminal).multiply(terminal.abs()));
    }
  }

  private static Scenario alone(double wind) {
    return Scenario.on(Networks.turbineOnTheBus(TYPE)).wind(wind);
  }

  private static Measure dipped(double wind, FaultType type, double ohms) {
    return Measure.of(alone(wind).faultBehindBus(type, ohms).neverCleared().cyclesAfter(20));
  }

  @Test
  void itDeliversItsOutputAndItsReactiveSetting() {
    Terminal at = Terminal.of(Measure.of(alone(0.6).reactivePu(0.2)), 1, 5);

    assertClose(at.amps(), new Complex(0.6 / at.volts(), -0.2), 1e-4);
  }

  @Test
  void aDipDrawsLaggingCurrentInProportionAndKeepsThePower() {
    Terminal at = Terminal.of(dipped(0.3, FaultType.ABC, 4), 1, 18);

    assertThat(at.volts()).isBetween(0.6, 0.85);
    assertClose(at.amps(), new Complex(0.3 / at.volts(), -2 * (0.9 - at.volts())), SETTLED);
  }

  @Test
  void activeCurrentGivesWayAtTheLimit() {
    Terminal at = Terminal.of(dipped(1, FaultType.ABC, 3), 1, 18);

    assertThat(at.amps().abs()).isCloseTo(1.1, within(SETTLED));
    assertThat(at.amps().getImaginary()).isCloseTo(-2 * (0.9 - at.volts()), within(SETTLED));
  }

  @Test
  void negativeSequenceCurrentLeadsItsVoltage() {
    Terminal at = Terminal.of(dipped(0.2, FaultType.BC, 12), 2, 18);

    assertThat(at.volts()).isGreaterThan(0.1);
    assertClose(at.amps(), new Complex(0, 2 * (at.volts() - 0.02)), SETTLED);
  }

  @Test
  void bothSupportingCurrentsAreScaledTogetherAtTheLimit() {
    Measure measure = dipped(1, FaultType.BC, 0);
    Terminal positive = Terminal.of(measure, 1, 18);
    Terminal negative = Terminal.of(measure, 2, 18);
    double reactive = 2 * (0.9 - positive.volts());
    double share = 1.1 / (reactive + 2 * (negative.volts() - 0.02));

    assertThat(share).isLessThan(0.9);
    assertClose(positive.amps(), new Complex(0, -reactive * share), 2 * SETTLED);
    assertThat(negative.amps().abs()).isCloseTo(1.1 - reactive * share, within(SETTLED));
  }

  @Test
  void itPassesNoZeroSequence() {
    Measure measure = dipped(1, FaultType.AG, 0);

    assertThat(measure.sequence(VA, 0, 3).abs()).isGreaterThan(1000);
    assertThat(measure.sequence(IA, 0, 3).abs()).isLessThan(0.01);
  }

  @Test
  void theRecordingIsSteadyFromItsFirstSample() {
    Measure measure = Measure.of(Scenario.on(Networks.thirtyTurbines()).wind(1).inceptionDeg(0));

    assertThat(measure.peak(IA, -5, -4)).isGreaterThan(1500);
    assertThat(measure.unrest(IA, -4, 7)).isLessThan(0.01);
    assertThat(measure.unrest(VA, -4, 7)).isLessThan(0.1);
  }

  @ParameterizedTest
  @EnumSource(names = {"AG", "BC", "CAG", "ABC"})
  void thirtyTurbinesSettleDuringAFault(FaultType type) {
    Scenario scenario = Scenario.on(Networks.thirtyTurbines()).wind(0.9).fault(type, 6.1, 2);
    Measure measure = Measure.of(scenario.neverCleared());

    for (int channel = 0; channel < 6; channel++) {
      assertThat(measure.unrest(channel, 6, 7)).isLessThan(channel < VA ? 10 : 25);
    }
  }

  @Test
  void stoppedAndTrippedTurbinesGiveNothing() {
    Measure stopped = Measure.of(alone(1).stopped(0));
    Measure tripped = Measure.of(alone(1).trip());

    assertThat(stopped.peak(IA, -4, 7)).isLessThan(0.01);
    assertThat(tripped.phasor(IA, -2).abs()).isCloseTo(RATED_AMPS, within(1.0));
    assertThat(tripped.peak(IA, 1, 7)).isLessThan(0.01);
  }

  @Test
  void aGridTooWeakForTheTurbinesIsRefused() {
    Scenario scenario =
        Scenario.on(Networks.thirtyTurbines()).wind(1).source(new GridSource(15, 15, 0.1, 1));

    assertThatThrownBy(scenario::run).hasMessageContaining("too weak");
  }
}
