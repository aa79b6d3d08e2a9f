package io.faultline.captures.write;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.captures.Recording;
import io.faultline.captures.sim.Networks;
import io.faultline.captures.sim.Scenario;
import io.faultline.captures.write.ComtradeWriter.Encoding;
import io.faultline.dsp.FaultType;
import io.faultline.ingest.ChannelMap;
import io.faultline.ingest.FeederInput;
import io.faultline.ingest.Sample;
import io.faultline.ingest.comtrade.ComtradeFormat;
import io.faultline.ingest.file.InputFile;
import io.faultline.ingest.record.RecordReplay;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ComtradeWriterTest {
  @Test
  void anAsciiRecordHasTheLayoutOf1999AndNamesCannotBreakIt() {
    Instant start = Instant.parse("2026-02-03T04:05:06.000007Z");
    List<float[]> channels = Collections.nCopies(6, new float[] {999.98f, Float.NaN, -500});
    Recording recording = new Recording(start, start.plusMillis(1), 1000, 60, channels);
    ComtradeWriter writer =
        new ComtradeWriter(
            recording, "Hill, north\r\n", "F1", ComtradeWriter.DEFAULT_NAMES, Encoding.ASCII);

    assertThat(new String(writer.cfg(), UTF_8))
        .startsWith(
            "Hill  north,F1,1999\r\n6,6A,0D\r\n1,IA,A,F1,A,0.0100,0,0,-99998,99998,1,1,P\r\n")
        .contains("\r\n60\r\n1\r\n1000,3\r\n03/02/2026,04:05:06.000007\r\n")
        .endsWith("\r\n03/02/2026,04:05:06.001007\r\nASCII\r\n1\r\n");
    assertThat(new String(writer.dat(), UTF_8).lines())
        .containsExactly(
            "1,0" + ",99998".repeat(6),
            "2,1000" + ",99999".repeat(6),
            "3,2000" + ",-50000".repeat(6));
  }

  @ParameterizedTest
  @EnumSource(Encoding.class)
  void bothFormsReadBackToTheResolutionOfTheirEncoding(Encoding encoding, @TempDir Path folder)
      throws Exception {
    Recording recording = Scenario.on(Networks.line()).fault(FaultType.CG, 4, 1).run();
    ComtradeWriter writer =
        new ComtradeWriter(recording, "Hügel", "F", ComtradeWriter.DEFAULT_NAMES, encoding);
    Files.write(folder.resolve("a.dat"), writer.dat());
    Path pair = Files.write(folder.resolve("a.cfg"), writer.cfg());
    Path single = Files.write(folder.resolve("b.cff"), writer.cff());
    double amps = encoding == Encoding.FLOAT32 ? 0.001 : 0.2;

    for (Path file : List.of(pair, single)) {
      List<Double> read = phaseCAmps(file);
      assertThat(read).hasSize(recording.samples());
      for (int n = 0; n < read.size(); n++) {
        assertThat(read.get(n)).isCloseTo(recording.channels().get(2)[n], within(amps));
      }
    }
  }

  private static List<Double> phaseCAmps(Path file) throws Exception {
    List<Double> amps = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    RecordReplay.of(
            new ComtradeFormat().open(InputFile.of(file), null, warnings::add),
            List.of(new FeederInput("F", ChannelMap.leCurrents("F"), ChannelMap.leVoltages("F"))),
            null,
            50,
            warnings::add)
        .play(
            sample -> {
              if ((sample.flags & Sample.END) == 0) {
                amps.add(sample.ic);
              }
            });
    assertThat(warnings).isEmpty();
    return amps;
  }
}
