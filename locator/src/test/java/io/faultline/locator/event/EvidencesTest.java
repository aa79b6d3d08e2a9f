package io.faultline.locator.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.FaultType;
import io.faultline.locator.Oscillogram;
import io.faultline.locator.event.EventReport.Final;
import io.faultline.locator.event.EventReport.Unlocated;
import io.faultline.locator.model.Feeder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What is stored with a record, so that an engineer can judge it and replay it. */
class EvidencesTest {
  private final Feeder feeder = Oscillogram.collector();

  @Test
  void aLateEventKeepsEightCyclesBeforeIt() {
    Final last =
        new Oscillogram(feeder, 300, 80, 80).fault(FaultType.AG, "B", 3, 1, 70, 74).located();

    assertThat(Duration.between(last.evidence().start(), last.time()).toMillis()).isEqualTo(160);
    assertThat(last.evidence().rateHz()).isEqualTo(4000);
    assertThat(last.evidence().channels()).hasSize(6);
  }

  @Test
  void aMissingSampleStaysMissing() {
    Evidence evidence =
        new Oscillogram(feeder, 300)
            .fault(FaultType.AG, "B", 3, 1, 5, 99)
            .change(7, 7.01, (cycle, c, x) -> Double.NaN)
            .located()
            .evidence();

    assertThat(evidence.channels()).allMatch(channel -> Float.isNaN(channel[560]));
    assertThat(evidence.channels()).noneMatch(channel -> Float.isNaN(channel[561]));
  }

  @Test
  void anglesAreFromPhaseAsVoltageBeforeTheFault() {
    Evidence evidence =
        new Oscillogram(feeder, 0).fault(FaultType.AG, "B", 3, 0, 5.37, 99).located().evidence();

    assertThat(evidence.preFault().get(3).angleDeg()).isCloseTo(0, within(1e-6));
    assertThat(evidence.preFault().get(4).angleDeg()).isCloseTo(-120, within(0.01));
    // The source and 3 km of loop: 0.84 + j 4.26 ohm.
    assertThat(evidence.fault().get(0).angleDeg()).isCloseTo(-78.8, within(0.3));
  }

  @Test
  void aStrikesWindowLiesInsideItsHalfWave() {
    Final last = new Oscillogram(feeder, 300).fault(FaultType.AG, "B", 3, 0, 5, 5.1).located();

    assertThat(last.evidence().windowStart()).isAfter(last.time());
    assertThat(last.evidence().windowEnd()).isBefore(last.time().plusMillis(10));
    assertThat(last.evidence().trace()).isEmpty();
  }

  @Test
  void theEvidenceOfAStrikeReplaysToTheSamePlace() {
    Final last =
        new Oscillogram(feeder, 300, 30, 80)
            .arc(1200, 0.3)
            .fault(FaultType.AG, "B", 4.4, 0, 20, 20.1)
            .located();
    Evidence evidence = last.evidence();
    List<float[]> x = evidence.channels();
    List<EventReport> again = new ArrayList<>();
    FeederMonitor monitor =
        new FeederMonitor(
            feeder,
            MonitorSettings.defaultsFor(feeder),
            evidence.start(),
            evidence.rateHz(),
            again::add);

    for (int n = 0; n < x.get(0).length; n++) {
      monitor.add(x.get(0)[n], x.get(1)[n], x.get(2)[n], x.get(3)[n], x.get(4)[n], x.get(5)[n]);
    }
    monitor.finish();

    assertThat(again).singleElement().extracting(EventReport::time).isEqualTo(last.time());
    assertThat(((Final) again.get(0)).estimate().candidates().get(0).distanceKm())
        .isCloseTo(last.estimate().candidates().get(0).distanceKm(), within(0.002));
  }

  @Test
  void aDisturbanceShowsTheStateDuringIt() {
    Unlocated load = (Unlocated) new Oscillogram(feeder, 0).star(5, 16, 100, 0).reports().get(0);

    assertThat(load.evidence().preFault().get(0).rms()).isCloseTo(0, within(0.1));
    assertThat(load.evidence().fault().get(0).rms()).isCloseTo(190.2, within(0.5));
    assertThat(load.withdrawsFirst()).isFalse();
  }

  @Test
  void aRecordThatIsTooShortStillShowsItsSamples() {
    Unlocated brief = (Unlocated) new Oscillogram(feeder, 300, 0.5, 80).reports().get(0);

    assertThat(brief.time()).isEqualTo(Oscillogram.START);
    assertThat(brief.evidence().channels().get(0)).hasSize(39);
    assertThat(brief.evidence().windowStart()).isBeforeOrEqualTo(brief.decided());
  }
}
