package io.faultline.ingest.stream;

import static io.faultline.ingest.stream.Bench.both;
import static io.faultline.ingest.stream.Bench.delayed;
import static io.faultline.ingest.stream.Bench.feeder;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.ingest.ChannelMap;
import io.faultline.ingest.FeederInput;
import io.faultline.ingest.Sample;
import io.faultline.ingest.Unit;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DatasetTest {
  private final Unit unit = new Unit();
  private final Bench bench = new Bench();

  private static ChannelMap map(
      List<Integer> positions, double scale, boolean invert, boolean floats) {
    return new ChannelMap("MU1", positions, scale, invert, floats, List.of());
  }

  @Test
  void followsTheSitesPositionsScaleAndPolarity() {
    unit.channels = 12;
    ChannelMap currents = map(List.of(3, 1, 2), 0.002, true, false);
    Bench wide =
        new Bench(
            50,
            false,
            new FeederInput("F1", currents, map(List.of(9, 10, 11), 0.01, false, false)));

    wide.replay(unit.frames(0, 400));

    List<Double> values = wide.samples().get(0).values();
    assertThat(values.get(0)).isCloseTo(-2 * Unit.truth(2, Unit.START_NS, 50), within(0.002));
    assertThat(values.get(3)).isEqualTo(27_000);
  }

  @Test
  void readsAndBridgesFloat32() {
    unit.float32 = true;
    ChannelMap currents = map(List.of(1, 2, 3), 1, false, true);
    Bench floats =
        new Bench(
            50, false, new FeederInput("F1", currents, map(List.of(5, 6, 7), 1, false, true)));

    floats.replay(Bench.without(unit.frames(0, 800), 500, 502));

    floats.assertTrueValues();
    assertThat(floats.count(Sample.BRIDGED)).isEqualTo(2);
  }

  @Test
  void float32ThatTheSiteDidNotAnnounceIsNeverReadAsCounts() {
    unit.float32 = true;

    BusReport report = bench.replay(unit.frames(0, 800));

    bench.assertTrueValues();
    assertThat(report.warnings()).singleElement().asString().contains("FLOAT32");
  }

  @Test
  void aFloatThatIsNoNumberIsBadQuality() {
    unit.float32 = true;
    List<Unit.Frame> good = unit.frames(0, 600);
    unit.gain = Double.NaN;

    bench.replay(both(good, unit.frames(600, 610)));

    assertThat(bench.count(Sample.BAD_QUALITY)).isEqualTo(10);
    assertThat(bench.samples()).allMatch(s -> s.values().stream().allMatch(Double::isFinite));
  }

  @ParameterizedTest
  @CsvSource({
    "0x1,40",
    "0x2,40",
    "0x3,40",
    "0x4,40",
    "0x8,40",
    "0x40,40",
    "0x400,40",
    "0x800,40",
    "0x1000,40",
    "0x2000,0"
  })
  void flaggedValuesAreMarked(int quality, int marked) {
    unit.quality = n -> n >= 500 && n < 540 ? quality : 0;

    BusReport report = bench.replay(unit.frames(0, 800));

    assertThat(bench.count(Sample.BAD_QUALITY)).isEqualTo(marked);
    assertThat(report.streams().get(0).badQuality()).isEqualTo(marked);
  }

  @Test
  void aBridgeFromABadValueIsBadToo() {
    unit.quality = n -> n == 499 ? 1 : 0;

    bench.replay(Bench.without(unit.frames(0, 800), 500, 501));

    assertThat(bench.samples().get(500).has(Sample.BAD_QUALITY)).isTrue();
  }

  @Test
  void aStreamThatIsAlwaysFlaggedIsAProblem() {
    unit.quality = n -> 0x41;

    assertThat(bench.replay(unit.frames(0, 800)).problem()).contains("MU1", "invalid, failure");
  }

  @Test
  void testModeAcceptsTestQualityAndMarksIt() {
    unit.quality = n -> 0x800;
    Bench testing = new Bench(50, true, feeder("F1", "MU1", "MU1"));

    testing.replay(unit.frames(0, 400));

    assertThat(testing.count(Sample.TEST)).isEqualTo(400);
    assertThat(testing.count(Sample.BAD_QUALITY)).isZero();
  }

  @Test
  void ignoresATestSetThatSendsTheSameSvId() {
    List<Unit.Frame> real = unit.frames(0, 800);
    unit.simulated = true;
    unit.gain = 3;

    BusReport report = bench.replay(both(real, delayed(unit.frames(0, 800), -100_000)));

    bench.assertTrueValues();
    assertThat(report.warnings())
        .singleElement()
        .asString()
        .contains("800 samples", "simulate bit");
    assertThat(bench.replay(unit.frames(0, 800)).problem()).contains("simulate bit", "--test-mode");
  }

  @Test
  void inTestModeATestSetHoldsTheStreamUntilItFallsSilent() {
    Bench testing = new Bench(50, true, feeder("F1", "MU1", "MU1"));
    unit.gain = 0;
    List<Unit.Frame> real = unit.frames(0, 5000);
    unit.gain = 1;
    unit.simulated = true;

    testing.replay(both(real, unit.frames(600, 1400)));

    testing.assertEveryInstant();
    assertThat(testing.count(Sample.TEST)).isEqualTo(800);
    assertThat(testing.count(Sample.RESTART)).isEqualTo(3);
    assertThat(testing.samples()).allMatch(s -> s.has(Sample.TEST) == (s.values().get(0) != 0));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3, 9, 12, 700})
  void twoPublishersOfOneSvIdAreNeverMixedIntoGoodSamples(int countsApart) {
    Unit rival = new Unit();
    rival.gain = 3;
    rival.counter = n -> unit.counter.applyAsInt(n + countsApart);

    BusReport report =
        bench.replay(both(unit.frames(0, 2000), delayed(rival.frames(600, 2000), 50_000)));

    // Until a count has come twice, a rival that is just ahead looks like a faster LAN.
    bench.all.removeIf(s -> !s.has(Sample.END) && s.timeNs() < unit.timeNs(630));
    bench.assertValues(0);
    assertThat(report.warnings()).isNotEmpty();
  }

  @Test
  void aNewConfRevRestartsTheRunWithAWarning() {
    List<Unit.Frame> before = unit.frames(0, 600);
    unit.confRev = 2;

    BusReport report = bench.replay(both(before, unit.frames(600, 1200)));

    assertThat(bench.samples()).hasSize(1200);
    assertThat(bench.samples().get(600).has(Sample.RESTART)).isTrue();
    assertThat(report.warnings()).anyMatch(warning -> warning.contains("confRev changed to 2"));
  }

  @Test
  void aDatasetThatChangesSizeIsNoLongerTrusted() {
    List<Unit.Frame> before = unit.frames(0, 600);
    unit.channels = 12;

    bench.send(both(before, unit.frames(600, 1200)));

    assertThat(bench.samples()).hasSize(600);
    assertThat(bench.count(Sample.END)).isOne();
    assertThat(bench.bus.problem(0)).contains("from 8 to 12 channels");
  }

  @Test
  void aDatasetTooSmallForThePositionsSaysSo() {
    unit.channels = 4;

    assertThat(bench.replay(unit.frames(0, 400)).problem()).contains("4 channels", "position 7");
  }

  @Test
  void valuesThatAreAllZeroAreCalledOut() {
    unit.gain = 0;

    assertThat(bench.replay(unit.frames(0, 400)).warnings())
        .singleElement()
        .asString()
        .contains("every value is exactly zero");
  }

  @Test
  void aCaptureWithNoneOfTheSitesStreamsListsItsOwn() {
    unit.svId = "MU11";
    List<Unit.Frame> one = unit.frames(0, 10);
    unit.svId = "mu1";

    assertThat(bench.replay(both(one, unit.frames(0, 10))).problem())
        .contains("(MU1)", "MU11, mu1", "sv_id");
    assertThat(bench.replay(List.of()).problem()).contains("No sampled values", "VLAN");
  }

  @Test
  void aFeederWithoutItsStreamDoesNotStopTheOthers() {
    Bench three =
        new Bench(
            50,
            false,
            feeder("F0", null, null),
            feeder("F1", "MU1", "MU1"),
            feeder("F2", "MU2", "MU2"));

    BusReport report = three.replay(unit.frames(0, 400));

    assertThat(three.samples()).hasSize(400).allMatch(s -> s.feeder() == 1);
    assertThat(report.problem()).isNull();
    assertThat(report.warnings())
        .hasSize(2)
        .anyMatch(w -> w.contains("F2: stream MU2 was not seen"));
  }

  @Test
  void aFloodOfOtherSvIdsCannotCrowdOutTheSites() {
    Unit other = new Unit();
    for (int i = 0; i < 1000; i++) {
      other.svId = "X" + i;
      bench.send(other.frames(0, 1));
    }

    bench.replay(unit.frames(0, 400));

    assertThat(bench.samples()).hasSize(400);
  }
}
