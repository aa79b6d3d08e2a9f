package io.faultline.locator.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.FaultType;
import io.faultline.locator.Oscillogram;
import io.faultline.locator.event.EventReport.Final;
import io.faultline.locator.model.Feeder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An operator acts on whether the feeder is still live, so that is said only when it is seen. */
class AftermathTest {
  private final Feeder feeder = Oscillogram.collector();

  @ParameterizedTest
  @ValueSource(doubles = {400, 30, 6})
  void aFeederThatCarriesOnHasClearedItself(double exportAmps) {
    Final last = fourCycles(exportAmps).noise(0.5, 10, 1).located();

    assertThat(last.clearedBy()).isEqualTo(Clearing.ITSELF);
    assertThat(last.durationMs()).isCloseTo(88, within(4.0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {400, 30, 6})
  void aFeederThatStopsWasTripped(double exportAmps) {
    assertThat(fourCycles(exportAmps).open(9.45).noise(0.5, 10, 1).located().clearedBy())
        .isEqualTo(Clearing.BREAKER);
  }

  @Test
  void turbinesThatDropOutAreNoBreaker() {
    Oscillogram record = fourCycles(400).change(9.5, 16, (cycle, c, x) -> c < 3 ? x / 20 : x);

    assertThat(record.located().clearedBy()).isEqualTo(Clearing.ITSELF);
  }

  @Test
  void theTailOfACtIsNoCurrent() {
    Oscillogram record =
        fourCycles(300)
            .open(9.45)
            .change(9.45, 16, (cycle, c, x) -> c == 0 ? 60 * Math.exp((9.45 - cycle) / 4) : x);

    assertThat(record.located().clearedBy()).isEqualTo(Clearing.BREAKER);
  }

  @Test
  void oneOpenPoleIsATrip() {
    Oscillogram record = fourCycles(300).change(9.45, 16, (cycle, c, x) -> c == 0 ? 0 : x);

    assertThat(record.located().clearedBy()).isEqualTo(Clearing.BREAKER);
  }

  @Test
  void anIdleLineLooksTheSameOpenOrClosed() {
    assertThat(fourCycles(0).noise(0.5, 10, 1).located().clearedBy()).isNull();
  }

  @Test
  void vtsOnTheLinesSideShowTheTripOfAnIdleLine() {
    Oscillogram record = fourCycles(0).change(9.45, 16, (cycle, c, x) -> 0).noise(0.5, 10, 1);

    assertThat(record.located().clearedBy()).isEqualTo(Clearing.BREAKER);
  }

  @Test
  void noBreakerIsAsQuickAsHalfACycle() {
    Oscillogram record = new Oscillogram(feeder, 0).fault(FaultType.AG, "B", 3, 1, 5, 5.1);

    assertThat(record.noise(0.5, 10, 1).located().clearedBy()).isEqualTo(Clearing.ITSELF);
  }

  @Test
  void aStrikeThatTheRelayStillTripsOnLeavesNoLiveFeeder() {
    Oscillogram record =
        new Oscillogram(feeder, 300).fault(FaultType.AG, "B", 3, 1, 5, 5.1).open(7);

    assertThat(record.located().clearedBy()).isEqualTo(Clearing.BREAKER);
  }

  @Test
  void samplesThatEndWithTheFaultCannotTell() {
    Oscillogram record =
        new Oscillogram(feeder, 300, 9.8, 80).fault(FaultType.AG, "B", 3, 1, 5, 9.2);

    assertThat(record.located().clearedBy()).isNull();
  }

  private Oscillogram fourCycles(double exportAmps) {
    return new Oscillogram(feeder, exportAmps).fault(FaultType.AG, "B", 3, 1, 5, 9.2);
  }
}
