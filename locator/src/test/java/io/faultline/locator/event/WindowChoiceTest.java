package io.faultline.locator.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.FaultType;
import io.faultline.locator.Method;
import io.faultline.locator.Oscillogram;
import io.faultline.locator.event.EventReport.Final;
import io.faultline.locator.model.Feeder;
import java.time.Duration;
import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** Which part of a fault the phasors are taken from, and how long it is said to have lasted. */
class WindowChoiceTest {
  private final Feeder feeder = Oscillogram.collector();

  @Test
  void theWindowLiesLateAndBeforeThePoleOpens() {
    Final last = fault(1, 12.2).open(12.45).located();

    assertThat(cycleOf(last.evidence().windowStart())).isBetween(10.0, 11.0);
    assertThat(cycleOf(last.evidence().windowEnd())).isBetween(12.0, 12.45);
    assertThat(last.durationMs()).isCloseTo(148, within(2.0));
  }

  @Test
  void theFastestBreakerStillLeavesAWindow() {
    Final last = fault(1, 6.3).open(6.45).located();

    assertThat(last.estimate().method()).isEqualTo(Method.NETWORK);
    assertThat(km(last)).isCloseTo(3, within(0.03));
  }

  @Test
  void aGapAtTheEndMovesTheWindowEarlier() {
    Final last = fault(1, 99).change(12, 16, (cycle, c, x) -> Double.NaN).located();

    assertThat(cycleOf(last.evidence().windowStart())).isLessThan(11.2);
    assertThat(km(last)).isCloseTo(3, within(0.02));
  }

  @Test
  void aBurstOfNoiseAtTheEndMovesItToo() {
    Random random = new Random(2);
    Final last =
        fault(1, 99)
            .change(13.5, 16, (t, c, x) -> c == 0 ? x + 300 * random.nextGaussian() : x)
            .located();

    assertThat(cycleOf(last.evidence().windowEnd())).isLessThan(14.1);
    assertThat(km(last)).isCloseTo(3, within(0.02));
  }

  @Test
  void aFaultWhoseResistanceFallsIsPlacedInItsLastStageAndHasNotEvolved() {
    Final last = fault(20, 8.6).fault(FaultType.AG, "B", 3, 1, 8.78, 99).located();

    assertThat(last.estimate().resistanceOhm()).isCloseTo(1, within(0.05));
    assertThat(last.warnings()).noneMatch(said -> said.contains("evolved"));
  }

  @Test
  void aFaultThatMovesToAnotherPhaseTakesItsLastName() {
    Final last = fault(1, 8.2).fault(FaultType.BG, "B", 3, 1, 8.5, 99).located();

    assertThat(last.estimate().type()).isEqualTo(FaultType.BG);
    assertThat(last.warnings()).anyMatch(said -> said.startsWith("the fault evolved from AG"));
  }

  @Test
  void aFaultThatGoesOutUnderLoadHasItsDurationWithNoPoleOpening() {
    Final last = fault(30, 10.1).located();

    assertThat(last.durationMs()).isCloseTo(105, within(3.0));
    assertThat(last.clearedBy()).isEqualTo(Clearing.ITSELF);
  }

  @Test
  void noiseShowsAsScatterBetweenTheCycles() {
    double quietKm = fault(1, 99).located().scatterKm().get(0);
    double noisyKm = fault(1, 99).noise(20, 300, 5).located().scatterKm().get(0);

    assertThat(noisyKm).isGreaterThan(10 * quietKm).isLessThan(0.1);
  }

  @Test
  void theStateBeforeIsTakenFromFurtherBackWhenItsOwnCyclesAreLost() {
    Oscillogram record =
        new Oscillogram(feeder, 300, 20, 80)
            .fault(FaultType.AG, "B", 3, 30, 10, 99)
            .change(7.5, 8.9, (cycle, c, x) -> Double.NaN);

    Final last = record.located();

    assertThat(last.evidence().preFault().get(0).rms()).isCloseTo(300, within(1.0));
    assertThat(km(last)).isCloseTo(3, within(0.05));
  }

  private Oscillogram fault(double ohms, double until) {
    return new Oscillogram(feeder, 300).fault(FaultType.AG, "B", 3, ohms, 5, until);
  }

  private static double cycleOf(Instant time) {
    return Duration.between(Oscillogram.START, time).toNanos() / 2e7;
  }

  private static double km(Final last) {
    return last.estimate().candidates().get(0).distanceKm();
  }
}
