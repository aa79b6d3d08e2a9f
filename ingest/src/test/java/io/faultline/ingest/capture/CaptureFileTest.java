package io.faultline.ingest.capture;

import static io.faultline.ingest.Frames.hex;
import static io.faultline.ingest.Frames.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.faultline.ingest.InputException;
import io.faultline.ingest.Unit;
import io.faultline.ingest.capture.Captures.Seen;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CaptureFileTest {
  private static final List<Unit.Frame> FRAMES = new Unit().frames(0, 5000);
  private static final List<Unit.Frame> FEW = FRAMES.subList(0, 6);

  private final Captures little = new Captures(false);
  private final List<String> warnings = new ArrayList<>();
  @TempDir Path folder;

  private List<Seen> read(byte[] file) throws InputException {
    List<Seen> seen = new ArrayList<>();
    FrameSink sink = (b, at, n, link, ns) -> seen.add(Seen.of(b, at, n, link, ns));
    CaptureFile.read(new ByteArrayInputStream(file), "site.cap", sink, warnings::add);
    return seen;
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void readsEveryFormatInEitherByteOrder(boolean bigEndian) throws Exception {
    Captures form = new Captures(bigEndian);
    for (byte[] file :
        List.of(form.pcap(FRAMES, false), form.pcap(FRAMES, true), form.pcapng(FRAMES))) {
      assertThat(read(file)).isEqualTo(Seen.of(FRAMES));
      assertThat(read(Captures.gzip(file))).isEqualTo(Seen.of(FRAMES));
    }
    assertThat(warnings).isEmpty();
  }

  @Test
  void eachSectionOfAPcapngHasItsOwnOrderAndInterfaces() throws Exception {
    byte[] binaryTicks =
        little.device(little.option(9, hex("8a")), little.option(14, little.ints(100, 0)));
    byte[] second =
        join(
            little.section(),
            binaryTicks,
            little.block(0xBAD, new byte[600_000]),
            little.packet(0, 1536, hex("aabbcc")),
            little.block(3, little.ints(1), hex("dd")));

    assertThat(read(join(new Captures(true).pcapng(FEW), second)))
        .hasSize(8)
        .endsWith(new Seen("aabbcc", 1, 101_500_000_000L), new Seen("dd", 1, 101_500_000_000L));
  }

  @Test
  void aCaptureCutShortIsUsedAsFarAsItGoes() throws Exception {
    for (byte[] file : List.of(little.pcap(FEW, true), little.pcapng(FEW))) {
      assertThat(read(Arrays.copyOf(file, file.length - 1))).isEqualTo(Seen.of(FEW.subList(0, 5)));
    }
    byte[] packed = Captures.gzip(little.pcap(FRAMES, true));
    List<Seen> half = read(Arrays.copyOf(packed, packed.length / 2));

    assertThat(half).hasSizeGreaterThan(2000).isEqualTo(Seen.of(FRAMES.subList(0, half.size())));
    assertThat(warnings)
        .hasSize(3)
        .allMatch(w -> w.startsWith("site.cap: the capture is cut short"));
  }

  @Test
  void aLengthThatPromisesGigabytesIsNotBelieved() throws Exception {
    assertThat(read(join(little.pcap(FEW, true), little.ints(0, 0, 0x7FFF_0000, 0)))).hasSize(6);
    assertThat(read(join(little.pcapng(FEW), little.ints(6, 0xFFFF_0000L, 0)))).hasSize(6);
    assertThat(warnings).hasSize(2).allMatch(w -> w.contains("damaged") && w.contains("frame 6"));
  }

  @ParameterizedTest
  @CsvSource({"'',empty", "68656c6c6f0a,not a pcap", "d4c3b2a102,cut short"})
  void whatIsNoCaptureIsNamedWithTheCure(String bytes, String words) {
    assertThatThrownBy(() -> read(hex(bytes)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("site.cap", words);
  }

  @Test
  void aMissingFileAndAFolderAreToldApart() {
    FrameSink none = (b, at, n, link, ns) -> {};
    assertThatThrownBy(() -> CaptureFile.read(folder.resolve("x.pcap"), none, warnings::add))
        .hasMessageContainingAll("x.pcap", "no such file");
    assertThatThrownBy(() -> CaptureFile.read(folder, none, warnings::add))
        .hasMessageContaining("a folder");
  }

  @Test
  void knowsACaptureByItsContentsAndReportsProgress() throws Exception {
    Path file = Files.write(folder.resolve("capture.txt"), little.pcapng(FRAMES));
    List<Double> progress = new ArrayList<>();

    long frames = CaptureFile.read(file, (b, at, n, link, ns) -> {}, warnings::add, progress::add);

    assertThat(frames).isEqualTo(5000);
    assertThat(progress).hasSizeGreaterThan(2).isSorted().endsWith(1.0);
    assertThat(CaptureFile.beginsLikeOne(Files.readAllBytes(file))).isTrue();
    assertThat(CaptureFile.beginsLikeOne(new byte[] {'t', 'e', 'x', 't'})).isFalse();
  }

  @Test
  @Timeout(120)
  void aMutatedFileEndsInFramesOrAClearMessage() throws IOException {
    Random random = new Random(3);
    List<byte[]> files =
        List.of(little.pcap(FEW, false), little.pcapng(FEW), Captures.gzip(little.pcapng(FEW)));
    int refused = 0;
    for (int trial = 0; trial < 6000; trial++) {
      byte[] file = files.get(trial % 3).clone();
      for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
        file[random.nextInt(random.nextBoolean() ? 128 : file.length)] = (byte) random.nextInt();
      }
      try {
        assertThat(read(file).size()).isLessThan(100);
      } catch (InputException e) {
        assertThat(e).hasMessageStartingWith("site.cap: ");
        refused++;
      }
    }
    assertThat(refused).isBetween(100, 5000);
    assertThat(warnings).isNotEmpty().allMatch(warning -> warning.startsWith("site.cap: "));
  }
}
