package io.faultline.locator.event;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.FaultType;
import io.faultline.locator.Oscillogram;
import io.faultline.locator.event.EventReport.Final;
import io.faultline.locator.event.EventReport.First;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Each guard against a false location must still let the real fault through. */
class LookalikesTest {
  private final Feeder collector = Oscillogram.collector();
  private final Feeder line = Oscillogram.plainLine();

  @Test
  void aBalancedCurrentBeyondTheFeedersRatingNeedsNoBreakerToBeAFault() {
    List<EventReport> reports = threePhases(new Oscillogram(collector, 0), 5, 3, 25).reports();

    assertThat(reports).hasExactlyElementsOfTypes(First.class, Final.class);
    assertThat(reports.get(0).warnings()).noneMatch(said -> said.startsWith("late"));
  }

  @Test
  void aSmallBalancedCurrentThatPullsTheVoltageDownIsAFault() {
    Oscillogram weakSource =
        threePhases(new Oscillogram(line, 0), 5, 10, 0).change(5, 16, (cycle, c, x) -> x / 10);

    assertThat(km(weakSource.located())).isCloseTo(10, within(0.05));
  }

  @Test
  void anUnbalancedCurrentOfALoadsSizeIsAFault() {
    Final last = new Oscillogram(collector, 300).fault(FaultType.BC, "B", 3, 150, 5, 99).located();

    assertThat(last.estimate().type()).isEqualTo(FaultType.BC);
  }

  @Test
  void aFaultWhileALoadIsStillBeingWatchedIsTimedByItsOwnInception() {
    Oscillogram record =
        new Oscillogram(collector, 0, 24, 80)
            .star(5, 24, 100, 0)
            .fault(FaultType.AG, "B", 3, 0, 15, 99);

    Final last = record.located();

    assertThat(Duration.between(Oscillogram.START, last.time()).toMillis()).isBetween(299L, 301L);
    assertThat(last.estimate().type()).isEqualTo(FaultType.AG);
  }

  @Test
  void aFaultHereThatFollowsADipFromElsewhereIsLocated() {
    Oscillogram record =
        new Oscillogram(collector, 0, 20, 80)
            .change(5, 8, (cycle, c, x) -> c == 4 ? x / 2 : x)
            .fault(FaultType.AG, "B", 3, 0, 9.5, 99);

    assertThat(km(record.located())).isCloseTo(3, within(0.02));
  }

  @Test
  void aFaultDuringASwingIsLocatedOnceItsImpedanceStandsStill() {
    Oscillogram record =
        new Oscillogram(line, -200)
            .change(0, 8, (cycle, c, x) -> c < 3 ? x * (1 + 0.08 * cycle) : x)
            .change(8, 16, (cycle, c, x) -> c < 3 ? 0 : x);

    List<EventReport> reports = threePhases(record, 8, 19, 4).reports();

    assertThat(reports).hasExactlyElementsOfTypes(First.class, Final.class);
    assertThat(reports.get(0).warnings()).anyMatch(said -> said.startsWith("late"));
    assertThat(((Final) reports.get(1)).estimate().type()).isEqualTo(FaultType.ABC);
  }

  @Test
  void closingOntoAFaultIsNoInrushWithTheVtsOnTheLinesSide() {
    Oscillogram record =
        new Oscillogram(line, 0)
            .fault(FaultType.AG, "end", 8, 0, 5.25, 99)
            .change(0, 5.25, (cycle, c, x) -> 0);

    assertThat(km(record.located())).isCloseTo(8, within(0.05));
  }

  private static Oscillogram threePhases(Oscillogram record, double from, double km, double ohms) {
    Conductor line = Oscillogram.LINE;
    return record.star(from, 99, ohms + km * line.r1OhmKm(), km * line.x1OhmKm());
  }

  private static double km(Final last) {
    return last.estimate().candidates().get(0).distanceKm();
  }
}
