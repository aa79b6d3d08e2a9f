package io.faultline.ingest.stream;

import static io.faultline.ingest.stream.Bench.both;
import static io.faultline.ingest.stream.Bench.delayed;
import static io.faultline.ingest.stream.Bench.without;
import static org.assertj.core.api.Assertions.assertThat;

import io.faultline.ingest.Sample;
import io.faultline.ingest.Unit;
import io.faultline.ingest.capture.FrameSink;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LossAndOrderTest {
  private final Unit unit = new Unit();
  private final Bench bench = new Bench();

  @Test
  void aCleanStreamIsNeverHeldBack() {
    assertThat(bench.replay(unit.frames(0, 1000)).warnings()).isEmpty();
    assertThat(bench.longestHoldMs()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"4000,1,600,1", "4000,1,600,3", "4000,1,399,2", "4000,1,20,2", "12800,8,1600,8"})
  void bridgesAShortGapOnTheSinusoid(int rateHz, int asdus, int from, int missing) {
    unit.rateHz = rateHz;
    unit.asdus = asdus;

    BusReport report = bench.replay(without(unit.frames(0, rateHz / 4), from, from + missing));

    bench.assertTrueValues(); // a straight line would be 80 V out or more
    assertThat(bench.count(Sample.BRIDGED)).isEqualTo(missing);
    assertThat(bench.count(Sample.LOST)).isZero();
    assertThat(bench.longestHoldMs()).isLessThan(2);
    assertThat(report.warnings()).singleElement().asString().contains("MU1", missing + " of them");
  }

  @ParameterizedTest
  @CsvSource({"600,4", "600,30", "390,30", "30,30", "500,390"})
  void marksEachInstantOfALongerGapAsLost(int from, int missing) {
    BusReport report = bench.replay(without(unit.frames(0, 1200), from, from + missing));

    bench.assertTrueValues();
    assertThat(bench.samples()).hasSize(1200);
    assertThat(bench.count(Sample.LOST)).isEqualTo(missing);
    assertThat(bench.count(Sample.BRIDGED)).isZero();
    assertThat(report.streams().get(0).lost()).isEqualTo(missing);
  }

  @ParameterizedTest
  @CsvSource({"1000,1", "4000,2", "8000,2", "4010,2"})
  void restartsAfterALongGapEvenOfWholeSeconds(int missing, int ends) {
    bench.replay(both(unit.frames(0, 600), unit.frames(600 + missing, 1200 + missing)));

    bench.assertTrueValues();
    assertThat(bench.samples()).hasSize(1200);
    assertThat(bench.samples().get(600).has(Sample.RESTART)).isTrue();
    assertThat(bench.samples().get(600).timeNs()).isEqualTo(unit.timeNs(600 + missing));
    assertThat(bench.count(Sample.END)).isEqualTo(ends);
  }

  @ParameterizedTest
  @CsvSource({"4000,1", "12800,8", "14400,6"})
  void putsLateFramesBackInOrder(int rateHz, int asdus) {
    unit.rateHz = rateHz;
    unit.asdus = asdus;
    long lateNs = (long) (2.4e9 * asdus / rateHz);
    List<Unit.Frame> frames = unit.frames(0, rateHz / 4);

    bench.replay(
        frames.stream().map(f -> f.sample / asdus % 17 == 0 ? f.delayed(lateNs) : f).toList());

    bench.assertTrueValues();
    assertThat(bench.samples()).hasSize(frames.size() * asdus);
    assertThat(bench.count(Sample.BRIDGED | Sample.LOST)).isZero();
  }

  @ParameterizedTest
  @ValueSource(longs = {40_000, 600_000, 1_600_000, 4_100_000})
  void oneLanFillsTheGapsOfTheOther(long lagNs) {
    List<Unit.Frame> all = unit.frames(0, 1600);
    List<Unit.Frame> fast = without(without(all, 500, 620), 900, 903);
    List<Unit.Frame> slow = delayed(without(all, 630, 800), lagNs);

    BusReport report = bench.replay(both(fast, slow));

    bench.assertTrueValues();
    assertThat(bench.samples()).hasSize(1600);
    assertThat(bench.count(Sample.BRIDGED | Sample.LOST)).isZero();
    assertThat(bench.longestHoldMs()).isLessThanOrEqualTo(lagNs / 1e6 + 0.25);
    assertThat(report.streams().get(0).duplicates()).isEqualTo(1600 - 123 - 170);
    assertThat(report.warnings()).isEmpty();
  }

  @Test
  void aCaptureToolThatWritesEachLanInBlocksCausesNoRestart() {
    List<Unit.Frame> all = unit.frames(0, 6000);
    for (int from = 0; from < 6000; from += 1500) {
      bench
          .send(all.subList(from, from + 1500))
          .send(delayed(all.subList(from, from + 1500), 9000));
    }
    bench.bus.finish();

    bench.assertTrueValues();
    assertThat(bench.samples()).hasSize(6000);
    assertThat(bench.count(Sample.RESTART)).isOne();
  }

  @ParameterizedTest
  @ValueSource(longs = {0, 200_000_000})
  void oneWildCountNeverMovesAValueOrBreaksTheRun(long stampsOffNs) {
    IntUnaryOperator right = unit.counter;
    for (int at : new int[] {0, 1, 7, 60, 395, 401, 700}) {
      for (int error : new int[] {-2000, -100, -20, -3, -1, 1, 2, 4, 6, 20, 100, 1700, 50_000}) {
        if (at < 60 && Math.abs(error) <= 20) {
          continue; // among the first frames, such a count cannot be told from a late one
        }
        unit.counter = n -> (right.applyAsInt(n) + (n == at ? error : 0)) & 0xFFFF;
        Bench wild = new Bench();
        wild.replay(delayed(unit.frames(0, 900), stampsOffNs));

        wild.assertTrueValues();
        assertThat(wild.count(Sample.RESTART)).as("%s at %s", error, at).isOne();
        assertThat(wild.count(Sample.LOST | Sample.BAD_QUALITY)).as("%s at %s", error, at).isZero();
        assertThat(wild.samples().size()).isBetween(at < 2 ? 898 : 900, 900);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {-1000, -100, -2, -1, 1, 2, 30, 1000})
  void aCounterThatJumpsWhileTheSamplesGoOnChangesNothing(int jump) {
    IntUnaryOperator right = unit.counter;
    unit.counter = n -> right.applyAsInt(n < 1600 ? n : n + jump);

    BusReport report = bench.replay(unit.frames(0, 2400));

    bench.assertTrueValues();
    assertThat(bench.samples()).hasSize(2400).filteredOn(s -> s.flags() != 0).hasSize(1);
    assertThat(report.warnings()).singleElement().asString().contains("a jump in smpCnt");
  }

  @ParameterizedTest
  @ValueSource(ints = {-1000, -300, -100, -10, 30, 300, 1000})
  void aCounterThatJumpsIsBelievedWhenTheStampsNeverBoreItOut(int jump) {
    IntUnaryOperator right = unit.counter;
    unit.counter = n -> right.applyAsInt(n < 1600 ? n : n + jump);

    bench.replay(delayed(unit.frames(0, 2400), 200_000_000));

    bench.assertEveryInstant();
    assertThat(bench.samples()).hasSize(2400);
    assertThat(bench.count(Sample.RESTART)).isEqualTo(2);
    assertThat(bench.samples().get(1600).has(Sample.RESTART)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 1600})
  void aCounterThatRestartsInMidSecondDoesNotMoveTheTime(int at) {
    IntUnaryOperator right = unit.counter;
    unit.counter = n -> n < at ? right.applyAsInt(n) : n - at;

    bench.replay(without(unit.frames(0, 2400), at, at + 5));

    bench.assertTrueValues();
    assertThat(bench.samples().get(bench.samples().size() - 1).timeNs())
        .isEqualTo(unit.timeNs(2399));
  }

  @ParameterizedTest
  @CsvSource({"0,1", "1,2", "40,2", "80,2"})
  void aFreeCounterThatRestartsBreaksTheRunOnlyIfSamplesWentMissing(int missing, int runs) {
    unit.synch = 0;
    unit.counter = n -> n < 600 ? 21_000 + n : n - 600;

    bench.replay(without(unit.frames(0, 1200), 600, 600 + missing));

    bench.assertTrueValues(Unit.LATENCY_NS);
    assertThat(bench.samples()).hasSize(1200 - missing);
    assertThat(bench.count(Sample.RESTART)).isEqualTo(runs);
  }

  @Test
  void aClockThatIsSetBackHidesNoSilence() {
    bench.send(unit.frames(0, 600)).bus.idle(Unit.START_NS - 3_600_000_000_000L);

    assertThat(bench.count(Sample.END)).isOne();
  }

  @Test
  void aCaptureThatIsSentAgainIsANewRunAndNoRepeat() {
    List<Unit.Frame> once = unit.frames(0, 820);

    bench.replay(both(once, delayed(once, 205_000_000)));

    assertThat(bench.samples()).hasSize(1640);
    assertThat(bench.samples().get(820).has(Sample.RESTART)).isTrue();
  }

  @Test
  void aSilentStreamEndsOnceAndComesBack() {
    bench.send(unit.frames(0, 600));
    bench.bus.idle(unit.timeNs(600) + 400_000_000);
    assertThat(bench.count(Sample.END)).isZero();
    assertThat(bench.bus.problem(0)).isNull();

    bench.bus.idle(unit.timeNs(600) + 600_000_000);
    bench.bus.idle(unit.timeNs(600) + 700_000_000);
    assertThat(bench.count(Sample.END)).isOne();
    assertThat(bench.bus.problem(0)).contains("MU1", "silent");

    bench.send(unit.frames(9000, 9600));
    assertThat(bench.bus.problem(0)).isNull();
    bench.bus.finish();
    bench.assertTrueValues();
  }

  @Test
  void anyMixOfLossRepeatsAndDelayGivesOnlyTrueValues() {
    Random random = new Random(7);
    for (int trial = 0; trial < 30; trial++) {
      double loss = random.nextDouble() * 0.3;
      int jitterNs = 1 + random.nextInt(3_000_000);
      Bench rough = new Bench();
      rough.replay(
          both(unit.frames(0, 1000), unit.frames(0, 1000)).stream()
              .filter(frame -> random.nextDouble() > loss)
              .map(frame -> frame.delayed(random.nextInt(jitterNs)))
              .toList());

      rough.assertTrueValues();
      assertThat(rough.count(Sample.RESTART)).as("trial %s", trial).isOne();
      assertThat(rough.samples().size()).isGreaterThan(990);
    }
  }

  @Test
  void mutatedFramesEndInSamplesOrCountedRejections() {
    Random random = new Random(11);
    unit.asdus = 2;
    Bench pair =
        new Bench(50, true, Bench.feeder("F1", "MU1", "MU1"), Bench.feeder("F2", "MU1", "MU0"));
    for (int trial = 0; trial < 20; trial++) {
      for (Unit.Frame frame : unit.frames(0, 2000)) {
        byte[] bytes = frame.bytes.clone();
        for (int flips = random.nextInt(trial + 2); flips > 0; flips--) {
          bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
        }
        long stampNs = random.nextInt(500) == 0 ? random.nextLong() : frame.stampNs;
        pair.bus.frame(bytes, 0, bytes.length, FrameSink.ETHERNET, stampNs);
      }
      FrameCounts counts = pair.bus.finish().counts();
      assertThat(counts.frames()).isEqualTo(1000);
      assertThat(counts.rejected().values()).anyMatch(count -> count > 0);
    }
    pair.assertEveryInstant();
    assertThat(pair.samples())
        .isNotEmpty()
        .allMatch(s -> s.values().stream().allMatch(Double::isFinite));
  }
}
