package io.faultline.ingest.comtrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeBaseTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"400, 200", "200, 400", "300, 300"})
  void countsInPlaceOfLastSamplesAreToldByTheNumberOfRows(int first, int second) throws Exception {
    SineRecorder recorder = new SineRecorder().segment(4000, first).segment(2000, second);
    recorder.rates = List.of("4000," + first, "2000," + second);

    Played played = Played.of(recorder.write(folder));

    assertThat(played.worstError()).isLessThan(1e-3);
    assertThat(played.warnings).singleElement().asString().contains("read as a count");
  }

  @ParameterizedTest
  @CsvSource({
    "500000000, 1, 0",
    "500000, 1000, 0",
    "500000, 0.001, 0",
    "500000, 1, 80",
    "500000, 1, 4000000"
  })
  void stampsOrARateInAnotherUnitAreHeldAgainstTheVoltages(
      String decimals, double stampFactor, int rate) throws Exception {
    SineRecorder recorder = new SineRecorder().segment(stampFactor < 1 ? 1000 : 4000, 800);
    recorder.start = "03/02/2025,10:20:30." + decimals;
    recorder.rates = List.of(rate + ",800");
    recorder.rows.forEach(row -> row[1] = Math.rint(row[1] * stampFactor));

    Played played = Played.of(recorder.write(folder));

    assertThat(played.worstError()).isLessThan(5e-3);
    assertThat(played.warnings).singleElement().asString().contains("timed by its stamps");
  }

  @Test
  void anAbsurdTimeBaseThatNothingCuresIsRefused() throws Exception {
    SineRecorder recorder = new SineRecorder().segment(4000, 800);
    recorder.rates = List.of("40000,800");
    recorder.rows.forEach(row -> row[1] = Double.NaN);
    Path file = recorder.write(folder);

    assertThatThrownBy(() -> Played.of(file))
        .hasMessageContainingAll("500 Hz", "cannot be judged", "80 samples a cycle");
  }

  @ParameterizedTest
  @CsvSource({"0", "4"})
  void theHumOfDeadInputsIsBlamedNeitherOnTheRateNorOnRmsValues(int offset) throws Exception {
    SineRecorder recorder = new SineRecorder().segment(4000, 800);
    recorder.rows.forEach(
        row ->
            IntStream.range(5, 8)
                .forEach(c -> row[c] = offset + Math.rint(3 * Math.sin(row[0] / 3))));

    assertThat(Played.of(recorder.write(folder)).warnings).isEmpty();
  }

  @Test
  void rmsChannelsBesideTheWaveformsAreLeftAloneAndByThemselvesRefused() throws Exception {
    SineRecorder recorder = new SineRecorder();
    recorder.channels.addAll(recorder.channels.stream().map(name -> "J1 " + name).toList());
    recorder
        .segment(4000, 400)
        .rows
        .forEach(row -> IntStream.range(2, 8).forEach(c -> row[c] = 20_000));
    assertThat(Played.of(recorder.write(folder)).worstError()).isLessThan(1e-3);

    recorder.rows.forEach(row -> IntStream.range(8, 14).forEach(c -> row[c] = 20_000));
    Path file = recorder.write(folder);
    assertThatThrownBy(() -> Played.of(file)).hasMessageContaining("magnitudes and not waveforms");
  }
}
