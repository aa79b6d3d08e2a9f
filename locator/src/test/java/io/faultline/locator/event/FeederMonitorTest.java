package io.faultline.locator.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.FaultType;
import io.faultline.locator.Method;
import io.faultline.locator.Oscillogram;
import io.faultline.locator.event.EventReport.Final;
import io.faultline.locator.event.EventReport.First;
import io.faultline.locator.model.Feeder;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class FeederMonitorTest {
  private final Feeder feeder = Oscillogram.collector();

  @Test
  void aHealthyFeederGivesNothing() {
    assertThat(new Oscillogram(feeder, 300).noise(1, 20, 1).reports()).isEmpty();
  }

  @ParameterizedTest
  @EnumSource(names = {"AG", "BG", "CG", "AB", "BC", "CA"})
  void aFaultGivesAFirstAndAFinalWithOneTime(FaultType type) {
    List<EventReport> reports = tripped(type, 3, 2).reports();

    assertThat(reports).hasExactlyElementsOfTypes(First.class, Final.class);
    First first = (First) reports.get(0);
    Final last = (Final) reports.get(1);
    assertThat(last.time()).isEqualTo(first.time());
    assertThat(msOf(last.time())).isCloseTo(102, within(1.5));
    assertThat(first.type()).isEqualTo(type);
    assertThat(last.estimate().type()).isEqualTo(type);
    assertThat(first.places().get(0).distanceKm()).isCloseTo(3, within(0.05));
    assertThat(last.estimate().candidates().get(0).distanceKm()).isCloseTo(3, within(0.01));
    assertThat(last.warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.5, 2, 3})
  void theFirstDistanceKeepsItsBudget(double cycles) {
    MonitorSettings settings =
        new MonitorSettings(Oscillogram.EXACT, Pickup.derivedFrom(feeder), false, cycles);

    EventReport first = tripped(FaultType.AG, 3, 2).reports(settings).get(0);

    assertThat(msOf(first.decided()) - 102).isBetween(20 * cycles - 5, 20 * cycles);
  }

  @Test
  void aResistiveFaultKeepsThePhasorsAnswer() {
    Final last = tripped(FaultType.BG, 4.5, 10).located();

    assertThat(last.estimate().method()).isEqualTo(Method.NETWORK);
    assertThat(last.estimate().methodsKm()).doesNotContainKey(Method.WAVEFORM);
    assertThat(last.estimate().resistanceOhm()).isCloseTo(10, within(0.05));
    assertThat(last.arcVoltageV()).isNull();
  }

  @Test
  void givesTheCurrentInTheFaultAndNotAtTheHead() {
    Final last = tripped(FaultType.AG, 1, 40).located();

    // 19.1 kV over 40.4 + j 2.75 ohm, while the head carries 300 A less.
    assertThat(last.faultCurrentA()).isCloseTo(472, within(3.0));
    assertThat(last.evidence().fault().get(0).rms()).isLessThan(200);
  }

  @Test
  void pastAForkEachBranchHasItsPlaceAndItsScatter() {
    Final last = tripped(FaultType.AG, 6, 1).located();

    assertThat(last.estimate().candidates())
        .extracting(place -> feeder.name(place.node()))
        .containsExactlyInAnyOrder("B", "C");
    assertThat(last.scatterKm()).hasSize(2).allMatch(km -> km >= 0 && km < 0.01);
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 32, 96, 256, 320})
  void worksAtEachRate(int perCycle) {
    Final last =
        new Oscillogram(feeder, 300, 16, perCycle)
            .fault(FaultType.CG, "B", 3, 2, 5.1, 10)
            .open(10.6)
            .located();

    assertThat(last.estimate().candidates().get(0).distanceKm())
        .isCloseTo(3, within(1.0 / perCycle + 0.01));
  }

  @Test
  void anAcbSiteGetsItsOwnPhaseNames() {
    Oscillogram abc = tripped(FaultType.BG, 3, 2);
    int[] exchanged = {0, 2, 1, 3, 5, 4};
    Oscillogram acb =
        new Oscillogram(feeder, 300)
            .change(0, 16, (cycle, c, x) -> abc.sample((int) Math.round(cycle * 80))[exchanged[c]]);

    List<EventReport> reports =
        acb.reports(new MonitorSettings(Oscillogram.EXACT, Pickup.derivedFrom(feeder), true, 1.5));

    Final last = (Final) reports.get(1);
    assertThat(last.estimate().type()).isEqualTo(FaultType.CG);
    assertThat(last.evidence().fault().get(2).rms()).isGreaterThan(2000);
  }

  @Test
  void theEvidenceHoldsTheSamplesAndTheWindow() {
    Oscillogram record = tripped(FaultType.AG, 3, 2);

    Evidence evidence = record.located().evidence();

    assertThat(evidence.start()).isEqualTo(Oscillogram.START);
    assertThat((double) evidence.channels().get(0)[500])
        .isCloseTo(record.sample(500)[0], within(0.01));
    assertThat(msOf(evidence.windowStart())).isGreaterThan(102);
    assertThat(msOf(evidence.windowEnd())).isLessThan(212);
    assertThat(evidence.preFault().get(3).rms()).isCloseTo(feeder.phaseVolts(), within(1.0));
    assertThat(evidence.trace()).isNotEmpty().allMatch(p -> Math.abs(p.distanceKm() - 3) < 0.05);
  }

  @Test
  void aRecloseOntoTheFaultIsANewEvent() {
    Oscillogram record =
        new Oscillogram(feeder, 0, 40, 80)
            .fault(FaultType.AG, "B", 3, 1, 5.1, 9)
            .fault(FaultType.AG, "B", 3, 1, 25.1, 29);

    assertThat(record.reports())
        .hasExactlyElementsOfTypes(First.class, Final.class, First.class, Final.class);
  }

  @Test
  void aFaultThatStandsIsReportedAfterFortyCycles() {
    Final last =
        new Oscillogram(feeder, 300, 60, 80).fault(FaultType.AG, "B", 3, 2, 5.1, 99).located();

    assertThat(msOf(last.decided()) - msOf(last.time())).isCloseTo(800, within(15.0));
    assertThat(last.durationMs()).isNull();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 750, 16_050, Double.NaN})
  void refusesARateThatItCannotUse(double rateHz) {
    MonitorSettings settings = MonitorSettings.defaultsFor(feeder);

    assertThatThrownBy(() -> new FeederMonitor(feeder, settings, Instant.EPOCH, rateHz, r -> {}))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("16 and 320");
  }

  @Test
  void takesNoSampleAfterItHasFinished() {
    List<EventReport> reports = new ArrayList<>();
    FeederMonitor monitor =
        new FeederMonitor(
            feeder, MonitorSettings.defaultsFor(feeder), Instant.EPOCH, 4000, reports::add);
    monitor.finish();

    assertThat(reports).isEmpty();
    assertThatThrownBy(() -> monitor.add(0, 0, 0, 0, 0, 0))
        .isInstanceOf(IllegalStateException.class);
  }

  private Oscillogram tripped(FaultType type, double km, double ohms) {
    return new Oscillogram(feeder, 300).fault(type, "B", km, ohms, 5.1, 10).open(10.6);
  }

  private static double msOf(Instant time) {
    return Duration.between(Oscillogram.START, time).toNanos() / 1e6;
  }
}
