package io.faultline.ingest.stream;

import static io.faultline.ingest.stream.Bench.both;
import static io.faultline.ingest.stream.Bench.delayed;
import static io.faultline.ingest.stream.Bench.feeder;
import static org.assertj.core.api.Assertions.assertThat;

import io.faultline.ingest.Sample;
import io.faultline.ingest.Unit;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TwoUnitsTest {
  private final Unit line = new Unit();
  private final Unit busbar = new Unit();
  private final Bench bench = new Bench(50, false, feeder("F1", "MU1", "BUS"));

  @BeforeEach
  void nameTheBusbarUnit() {
    busbar.svId = "BUS";
  }

  @ParameterizedTest
  @ValueSource(longs = {-3_000_000, 0, 1_300_000, 20_000_000})
  void alignsBySampleAndWaitsNoLongerThanTheSlowerUnit(long lagNs) {
    line.asdus = 2;

    bench.replay(both(line.frames(0, 1000), delayed(busbar.frames(10, 1000), lagNs)));

    bench.assertTrueValues();
    assertThat(bench.samples()).hasSize(990);
    assertThat(bench.count(Sample.LOST)).isZero();
    assertThat(bench.longestHoldMs()).isLessThanOrEqualTo(Math.abs(lagNs) / 1e6 + 0.25);
  }

  @Test
  void stampsHalfASecondOffLeaveBothUnitsInOneSecond() {
    bench.replay(
        both(
            delayed(line.frames(0, 1000), 499_000_000),
            delayed(busbar.frames(0, 1000), 500_000_000)));

    bench.assertTrueValues();
    assertThat(bench.samples()).hasSize(1000);
  }

  @Test
  void feedersShareTheBusVoltages() {
    Bench two = new Bench(50, false, feeder("F1", "MU1", "BUS"), feeder("F2", "MU2", "BUS"));
    List<Unit.Frame> frames = both(line.frames(0, 800), busbar.frames(0, 800));
    line.svId = "MU2";

    two.replay(both(frames, delayed(line.frames(0, 800), 900_000)));

    two.assertTrueValues();
    assertThat(two.samples()).hasSize(1600).filteredOn(s -> s.feeder() == 1).hasSize(800);
  }

  @ParameterizedTest
  @CsvSource({"4000,1,12800,8", "14400,6,4800,2", "4800,1,4000,1"})
  void unitsOfDifferentRatesMeetAtTheSlowerOne(int lineHz, int lineAsdus, int busHz, int busAsdus) {
    line.rateHz = lineHz;
    line.asdus = lineAsdus;
    busbar.rateHz = busHz;
    busbar.asdus = busAsdus;

    BusReport report = bench.replay(both(line.frames(0, lineHz / 4), busbar.frames(0, busHz / 4)));

    bench.assertTrueValues();
    int slowHz = Math.min(lineHz, busHz);
    assertThat(bench.samples()).hasSize(slowHz / 4).allMatch(s -> s.rateHz() == slowHz);
    assertThat(bench.count(Sample.LOST)).isZero();
    assertThat(report.warnings()).singleElement().asString().contains("different rates");
  }

  @ParameterizedTest
  @CsvSource({"0,0", "2,0", "1,2", "5,6"})
  void refusesUnitsWithNoCommonClock(int lineSynch, int busSynch) {
    line.synch = lineSynch;
    busbar.synch = busSynch;

    BusReport report = bench.replay(both(line.frames(0, 800), busbar.frames(0, 800)));

    assertThat(bench.all).isEmpty();
    assertThat(report.problem()).contains("F1", "MU1", "BUS", "no common clock", "Synchronise");
  }

  @ParameterizedTest
  @CsvSource({"1,1", "2,0", "9,0"})
  void acceptsOneClockAndWarnsWhenItHasNoName(int synch, int warnings) {
    line.synch = busbar.synch = synch;

    BusReport report = bench.replay(both(line.frames(0, 800), busbar.frames(0, 800)));

    assertThat(bench.samples()).hasSize(800);
    assertThat(report.warnings()).hasSize(warnings);
  }

  @Test
  void stopsWhileOneUnitHasLostItsClock() {
    List<Unit.Frame> locked = both(busbar.frames(0, 600), busbar.frames(1200, 1800));
    busbar.synch = 0;

    BusReport report =
        bench.replay(both(line.frames(0, 1800), both(locked, busbar.frames(600, 1200))));

    bench.assertTrueValues();
    assertThat(bench.samples())
        .filteredOn(s -> s.timeNs() >= line.timeNs(600) && s.timeNs() < line.timeNs(1200))
        .isEmpty();
    assertThat(bench.samples()).hasSizeBetween(1199, 1200);
    assertThat(report.warnings()).anyMatch(warning -> warning.contains("no common clock"));
  }

  @Test
  void aUnitThatDiesLeavesLostSamplesAndThenAnEndUntilItReturns() {
    bench.send(both(line.frames(0, 4000), busbar.frames(0, 600)));

    assertThat(bench.samples().subList(600, bench.samples().size()))
        .isNotEmpty()
        .allMatch(s -> s.has(Sample.LOST));
    assertThat(bench.count(Sample.END)).isOne();
    assertThat(bench.bus.problem(0)).contains("BUS", "silent");

    bench.replay(both(line.frames(4000, 5000), busbar.frames(4200, 5000)));
    bench.assertTrueValues();
    assertThat(bench.samples()).filteredOn(s -> !s.has(Sample.LOST)).hasSize(1400);
  }

  @Test
  void unitsWhoseCountersDisagreeGiveNoValueButAReason() {
    BusReport report =
        bench.replay(both(line.frames(0, 3000), delayed(busbar.frames(0, 2000), 300_000_000)));

    assertThat(bench.samples()).allMatch(s -> s.has(Sample.LOST));
    assertThat(report.problem()).contains("25 ms apart");
  }
}
