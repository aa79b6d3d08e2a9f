package io.faultline.ingest.comtrade;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.faultline.ingest.InputException;
import io.faultline.ingest.text.Mutator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class RecordMutationTest {
  private static final int CASES = Integer.getInteger("mutations", 150);

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"ASCII, false", "ASCII, true", "BINARY, false", "BINARY32, true", "FLOAT32, false"})
  void aDamagedRecordPlaysFiniteSamplesOrIsRefusedByName(DataFormat format, boolean stamped)
      throws Exception {
    SineRecorder recorder = new SineRecorder().segment(1000, 20).segment(20_000, 40);
    recorder.format = format;
    recorder.rates = stamped ? List.of("0,60") : recorder.rates;
    Random random = new Random(format.name().hashCode());
    int refused = 0;
    for (int i = 0; i < CASES; i++) {
      Path file = recorder.write(folder);
      switch (i % 3) {
        case 0 -> Files.write(file, Mutator.mutate(recorder.cfg().getBytes(UTF_8), random));
        case 1 -> Files.write(folder.resolve("r.dat"), Mutator.mutate(recorder.dat(), random));
        default ->
            file = Files.write(folder.resolve("r.cff"), Mutator.mutate(recorder.cff(), random));
      }
      try {
        Played played = Played.of(file);
        assertThat(played.ended).containsExactly(0);
        assertThat(played.samples)
            .allMatch(sample -> sample.values().stream().allMatch(Double::isFinite));
        assertThat(played.samples.stream().map(Played.Instant::timeS).toList()).isSorted();
      } catch (InputException e) {
        assertThat(e.getMessage()).startsWith(folder.toString());
        refused++;
      }
    }
    assertThat(refused).isBetween(CASES / 20, CASES - CASES / 20);
  }

  @Test
  void anOversizedConfigurationIsRefused() throws Exception {
    Path file = new SineRecorder().segment(1000, 20).write(folder);
    Files.write(file, new byte[(4 << 20) + 1]);
    assertThatThrownBy(() -> Played.of(file)).hasMessageContaining("larger than 4 MiB");
  }

  @Test
  void anEndlessDataLineIsRefused() throws Exception {
    Path file = new SineRecorder().segment(1000, 20).write(folder);
    Files.writeString(folder.resolve("r.dat"), "1,".repeat(1 << 20));
    assertThatThrownBy(() -> Played.of(file)).hasMessageContaining("data line 1 passes the limit");
  }
}
