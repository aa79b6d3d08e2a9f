package io.faultline.locator.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Phasor;
import io.faultline.locator.Oscillogram;
import io.faultline.locator.event.EventReport.Final;
import io.faultline.locator.event.EventReport.First;
import io.faultline.locator.event.EventReport.Unlocated;
import io.faultline.locator.model.Feeder;
import java.util.List;
import org.junit.jupiter.api.Test;

class WarningsTest {
  private final Feeder feeder = Oscillogram.collector();

  @Test
  void countsTheSamplesThatWereLeftOut() {
    Final last = fault().change(7, 7.05, (cycle, c, x) -> Double.NaN).located();

    assertThat(last.warnings()).containsExactly("4 samples were of bad quality and left out");
    assertThat(last.estimate().candidates().get(0).distanceKm()).isCloseTo(3, within(0.01));
  }

  @Test
  void aVoltageThatIsOutByRootThree() {
    assertThat(fault().change(0, 16, (cycle, c, x) -> x / Math.sqrt(3)).located().warnings())
        .anyMatch(said -> said.contains("58 % of nominal: check voltage_kv"));
  }

  @Test
  void unequalVoltagesPointAtTheVts() {
    assertThat(fault().change(0, 16, (cycle, c, x) -> c == 5 ? 0.9 * x : x).located().warnings())
        .anyMatch(said -> said.contains("differed by 10 %: check the VTs"));
  }

  @Test
  void aShiftedNeutralDoesNot() {
    Oscillogram record =
        new Oscillogram(feeder, 300)
            .fault(FaultType.BC, "B", 3, 1, 5, 99)
            .change(0, 16, (t, c, x) -> c < 3 ? x : x - 9000 * Oscillogram.unit(t, 0));

    assertThat(record.located().warnings())
        .anyMatch(said -> said.contains("the neutral was already shifted"))
        .noneMatch(said -> said.contains("VT"));
  }

  @Test
  void aCollectorThatDrewPowerPointsAtThePolarity() {
    Oscillogram record = fault().change(0, 16, (cycle, c, x) -> c < 3 ? -x : x);

    assertThat(record.reports().get(0).warnings()).singleElement().asString().contains("polarity");
  }

  @Test
  void aWeakFaultsFirstDistanceIsNotToBeTrusted() {
    List<EventReport> reports =
        new Oscillogram(feeder, 300).fault(FaultType.AG, "B", 3, 45, 5, 10).open(10.6).reports();

    assertThat(reports.get(0).warnings()).singleElement().asString().startsWith("a weak fault");
    assertThat(reports.get(1).warnings()).isEmpty();
  }

  @Test
  void aFirstDistanceThatHadToWaitSaysHowLong() {
    List<EventReport> reports = fault().change(5.3, 6.2, (cycle, c, x) -> Double.NaN).reports();

    assertThat(reports.get(0).warnings()).anyMatch(said -> said.matches("late: .* 2\\.\\d cycles"));
  }

  @Test
  void aFaultThatEvolvesIsPlacedInItsLastStage() {
    Phasor ohms = new Phasor().set(0.15 + 3 * 0.17, 2 + 3 * 0.38);
    Phasor amps = new Phasor().set(0, -Math.sqrt(3) / 2 * feeder.phaseVolts()).div(ohms);
    Oscillogram record =
        new Oscillogram(feeder, 0, 20, 80)
            .draw(5, 9, new Phasor(), amps, new Phasor().sub(amps))
            .star(9, 20, 3 * 0.17, 3 * 0.38);

    Final last = record.located();

    assertThat(last.estimate().type()).isEqualTo(FaultType.ABC);
    assertThat(last.warnings()).anyMatch(said -> said.startsWith("the fault evolved from BC"));
  }

  @Test
  void aFaultThatOutlastsTheSamples() {
    assertThat(
            new Oscillogram(feeder, 300).fault(FaultType.AG, "B", 3, 1, 5, 99).located().warnings())
        .containsExactly("the fault outlasted the recording");
  }

  @Test
  void aReadingJustPastTheEndIsHeldThere() {
    Final last =
        new Oscillogram(Oscillogram.plainLine(), 0)
            .fault(FaultType.AG, "end", 20.3, 1, 5, 10)
            .located();

    assertThat(last.estimate().candidates().get(0).distanceKm()).isEqualTo(20);
    assertThat(last.warnings()).anyMatch(said -> said.contains("the nearest one"));
  }

  @Test
  void aFirstThatTheWholeFaultDoesNotBearOutIsWithdrawn() {
    // A voltage that reads low at first, as a capacitive VT's does.
    List<EventReport> reports =
        new Oscillogram(Oscillogram.plainLine(), 0)
            .fault(FaultType.AG, "end", 19, 0, 5, 99)
            .change(6.5, 16, (t, c, x) -> c == 3 ? x * (1 + Math.min(0.3, (t - 6.5) / 6)) : x)
            .reports();

    assertThat(reports).hasExactlyElementsOfTypes(First.class, Unlocated.class);
    assertThat(((Unlocated) reports.get(1)).withdrawsFirst()).isTrue();
    assertThat(reports.get(1).time()).isEqualTo(reports.get(0).time());
  }

  private Oscillogram fault() {
    return new Oscillogram(feeder, 300).fault(FaultType.AG, "B", 3, 1, 5, 10).open(10.6);
  }
}
