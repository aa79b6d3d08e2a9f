package io.faultline.locator.event;

import static org.assertj.core.api.Assertions.assertThat;

import io.faultline.dsp.FaultType;
import io.faultline.locator.Estimate.Candidate;
import io.faultline.locator.Oscillogram;
import io.faultline.locator.event.EventReport.Final;
import io.faultline.locator.event.EventReport.First;
import io.faultline.locator.model.Feeder;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Whatever the samples are, each event ends in one report, and a distance is a place on the feeder.
 */
class HostileSamplesTest {
  @ParameterizedTest
  @ValueSource(ints = {16, 33, 80, 256})
  void eventsThatAreCutSplicedAndSpoiltAtRandom(int perCycle) {
    Random random = new Random(perCycle);
    int finals = 0;
    for (int trial = 0; trial < 60; trial++) {
      Feeder feeder = trial % 2 == 0 ? Oscillogram.collector() : Oscillogram.plainLine();
      Oscillogram record =
          new Oscillogram(feeder, random.nextInt(3) * 150, random.nextDouble(3, 14), perCycle);
      for (int step = random.nextInt(1, 4); step > 0; step--) {
        spoil(record, trial % 2 == 0 ? "B" : "end", random);
      }

      List<EventReport> reports = record.reports();

      for (int k = 0; k < reports.size(); k++) {
        if (reports.get(k) instanceof First first) {
          assertThat(reports.get(k + 1).time()).as("trial %d", trial).isEqualTo(first.time());
        }
        if (reports.get(k) instanceof Final last) {
          assertIsSound(last, feeder);
          finals++;
        }
      }
    }
    assertThat(finals).isGreaterThan(5);
  }

  private static void spoil(Oscillogram record, String end, Random random) {
    double from = random.nextDouble(0, 8);
    double to = from + random.nextDouble(0, random.nextBoolean() ? 0.6 : 6);
    int channel = random.nextInt(6);
    switch (random.nextInt(9)) {
      case 0 -> record.change(from, to, (cycle, c, x) -> Double.NaN);
      case 1 -> record.change(from, to, (cycle, c, x) -> c == channel ? 0 : x);
      case 2 -> record.change(from, to, (cycle, c, x) -> x + 1e4 * random.nextGaussian());
      case 3 -> record.open(from);
      case 4 -> record.star(from, to, random.nextDouble(60), random.nextDouble(10));
      default -> {
        if (random.nextInt(4) == 0) {
          record.resonant();
        }
        FaultType type = List.of(FaultType.values()).get(random.nextInt(6));
        record
            .arc(random.nextInt(3) * 700, 0.2)
            .fault(type, end, random.nextDouble(8), random.nextDouble(5), from, to);
      }
    }
  }

  private static void assertIsSound(Final last, Feeder feeder) {
    assertThat(last.faultCurrentA()).isFinite().isPositive();
    assertThat(last.estimate().resistanceOhm()).isFinite().isNotNegative();
    assertThat(last.scatterKm())
        .hasSameSizeAs(last.estimate().candidates())
        .allMatch(Double::isFinite);
    assertThat(last.durationMs()).matches(ms -> ms == null || ms > 0);
    assertThat(last.estimate().candidates().size()).isBetween(1, feeder.ends().size());
    for (Candidate place : last.estimate().candidates()) {
      assertThat(place.distanceKm()).isBetween(place.lowKm(), place.highKm());
      assertThat(place.lowKm()).isNotNegative();
      assertThat(place.highKm()).isLessThanOrEqualTo(feeder.lengthKm());
    }
  }
}
