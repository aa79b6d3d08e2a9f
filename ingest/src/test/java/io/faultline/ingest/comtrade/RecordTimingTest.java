package io.faultline.ingest.comtrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.faultline.ingest.Sample;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RecordTimingTest {
  /** Of the peak: the test signal's rounding, as interpolation at the ends magnifies it. */
  private static final double EXACT = 2e-4;

  /** The same where stamps, rounded to a microsecond, give the time. */
  private static final double STAMPED = 1e-3;

  @TempDir Path folder;
  private final SineRecorder recorder = new SineRecorder();

  private Played play() throws Exception {
    return Played.of(recorder.write(folder));
  }

  @ParameterizedTest
  @CsvSource({
    "600, 72",
    "1000, 80",
    "1024, 84",
    "2400, 96",
    "3200, 64",
    "7680, 154",
    "16000, 320",
    "16100, 256",
    "100000, 256"
  })
  void anyRateBecomesAWholeNumberOfSamplesACycle(double rateHz, int perCycle) throws Exception {
    recorder.segment(rateHz, (int) (0.1 * rateHz));
    Played played = play();
    assertThat(played.rateHz).isEqualTo(50.0 * perCycle);
    assertThat((double) played.samples.size()).isCloseTo(5 * perCycle, within(7.0));
    assertThat(played.worstError()).isLessThan(EXACT);
  }

  @Test
  void aFifthHarmonicSurvivesARiseFromOneKilohertz() throws Exception {
    recorder.addedToIa = timeS -> 20 * Math.sin(2 * Math.PI * 250 * timeS);
    recorder.segment(1000, 100);
    for (Played.Instant sample : play().samples.subList(20, 370)) {
      double expected =
          SineRecorder.truth(0, sample.timeS()) + recorder.addedToIa.applyAsDouble(sample.timeS());
      assertThat(sample.values().get(0)).isCloseTo(expected, within(0.5));
    }
  }

  @Test
  void aToneThatWouldFoldOntoThePowerFrequencyIsFilteredOut() throws Exception {
    recorder.addedToIa = timeS -> 40 * Math.sin(2 * Math.PI * (12_800 + 50) * timeS);
    recorder.segment(100_000, 5000);
    assertThat(play().worstError(0.001, 0.049)).isLessThan(EXACT);
  }

  @Test
  void skewIsTakenOut() throws Exception {
    recorder.skewUs = new double[] {0, 40, 80, -30, 160, 200};
    recorder.segment(4000, 400);
    assertThat(play().worstError()).isLessThan(EXACT);
  }

  @Test
  void aChangeOfRateLeavesNoSeam() throws Exception {
    recorder.segment(1000, 50).segment(10_000, 500).segment(1200, 60, 1e-4);
    Played played = play();
    assertThat(played.rateHz).isEqualTo(10_000);
    assertThat(played.flagged(Sample.RESTART)).hasSize(1);
    assertThat(played.worstError()).isLessThan(EXACT);
  }

  @Test
  void slowAndEmptySegmentsAreNoWaveform() throws Exception {
    recorder.segment(4000, 200).segment(50, 10).segment(4000, 200).segment(4000, 0);
    Played played = play();
    assertThat(played.samples).hasSize(400);
    assertThat(played.flagged(Sample.RESTART))
        .containsExactly(played.samples.get(0), played.samples.get(200));
    assertThat(played.samples.get(200).timeS()).isCloseTo(0.25, within(1e-9));
    assertThat(played.worstError()).isLessThan(EXACT);
  }

  @Test
  void aJumpOfTheStampsBetweenSegmentsIsAGap() throws Exception {
    recorder.segment(4000, 200).segment(4000, 200, 3.007);
    Played played = play();
    assertThat(played.flagged(Sample.RESTART)).hasSize(2);
    assertThat(played.worstError()).isLessThan(EXACT);
    assertThat(played.warnings).singleElement().asString().contains("stamps jump");
  }

  @ParameterizedTest
  @EnumSource(names = {"ASCII", "BINARY"})
  void theRatesGiveTheTimeWhenTheStampsAreEmpty(DataFormat format) throws Exception {
    recorder.format = format;
    recorder.segment(4000, 200).segment(2000, 100).rows.forEach(row -> row[1] = Double.NaN);
    assertThat(play().worstError()).isLessThan(EXACT);
  }

  @Test
  void theStampsGiveTheTimeWhenNoRateIsDeclared() throws Exception {
    recorder.segment(801, 80).segment(799, 80).segment(3203, 320);
    recorder.rates = List.of("0,480");
    recorder.tail = List.of("0.5");
    recorder.rows.forEach(row -> row[1] = 2 * row[1] + 7000);
    Played played = play();
    assertThat(played.rateHz).isEqualTo(50.0 * 65);
    assertThat(played.worstError()).isLessThan(STAMPED);
  }

  @Test
  void nanosecondStampsMayWrap() throws Exception {
    recorder.format = DataFormat.FLOAT32;
    recorder.start = "03/02/2025,10:20:30.500000000";
    recorder
        .segment(1000, 100)
        .rows
        .forEach(row -> row[1] = (1000 * row[1] + 0x1p32 - 5e7) % 0x1p32);
    recorder.rates = List.of("0,100");
    Played played = play();
    assertThat(played.samples).hasSize(397);
    assertThat(played.worstError()).isLessThan(EXACT);
  }

  @Test
  void neitherRatesNorStampsIsRefused() {
    recorder.segment(4000, 100).rows.forEach(row -> row[1] = 0);
    recorder.rates = List.of("0,100");
    assertThatThrownBy(this::play).hasMessageContaining("declares no sampling rate");
  }

  @Test
  void aTrendRecordIsRefused() {
    recorder.segment(100, 100);
    assertThatThrownBy(this::play).hasMessageContainingAll("no waveform", "100 Hz");
  }

  @Test
  void skippedAndRepeatedRowsDoNotShiftTheTime() throws Exception {
    recorder.segment(4000, 400).rows.subList(100, 103).clear();
    recorder.rows.add(200, recorder.rows.get(200));
    Played played = play();
    assertThat(played.flagged(Sample.BAD_QUALITY)).isEqualTo(played.samples.subList(100, 103));
    assertThat(played.worstError()).isLessThan(EXACT);
    assertThat(String.join("\n", played.warnings)).contains("skip 3 rows", "rows that repeat");
  }

  @Test
  void oneWrongSampleNumberWarnsAndShiftsNothing() throws Exception {
    recorder.segment(4000, 400).rows.get(100)[0] = 150;
    Played played = play();
    assertThat(played.samples).hasSize(400);
    assertThat(played.worstError()).isLessThan(EXACT);
    assertThat(played.warnings).singleElement().asString().contains("out of order");
  }

  @Test
  void aMissingValueSpoilsOnlyItsNeighboursWhenResampled() throws Exception {
    recorder.segment(1000, 100).rows.get(50)[2] = 99_999;
    Played played = play();
    assertThat(played.flagged(Sample.BAD_QUALITY))
        .isNotEmpty()
        .allMatch(sample -> Math.abs(sample.timeS() - 0.05) < 0.004);
    assertThat(played.worstError()).isLessThan(EXACT);
  }
}
