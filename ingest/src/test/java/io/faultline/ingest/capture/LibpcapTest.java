package io.faultline.ingest.capture;

import static io.faultline.ingest.Frames.ADDRESSES;
import static io.faultline.ingest.Frames.hex;
import static io.faultline.ingest.Frames.join;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import io.faultline.ingest.InputException;
import io.faultline.ingest.Unit;
import io.faultline.ingest.capture.Captures.Seen;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.pcap4j.core.BpfProgram;
import org.pcap4j.core.PcapHandle;
import org.pcap4j.core.PcapNativeException;
import org.pcap4j.core.Pcaps;

class LibpcapTest {
  @TempDir Path folder;

  @BeforeEach
  void needLibpcap() {
    try {
      assertThat(Pcaps.libVersion()).isNotBlank();
    } catch (LinkageError e) {
      abort("libpcap is not installed");
    }
  }

  private static List<Seen> read(Path file, String filter, Function<PcapHandle, Tap> kind)
      throws Exception {
    try (PcapHandle handle =
        Pcaps.openOffline(file.toString(), PcapHandle.TimestampPrecision.NANO)) {
      handle.setFilter(filter, BpfProgram.BpfCompileMode.OPTIMIZE);
      List<Seen> seen = new ArrayList<>();
      for (Tap tap = kind.apply(handle); tap.next() == Tap.Read.FRAME; ) {
        seen.add(Seen.of(tap.bytes, tap.offset, tap.length, tap.linkType, tap.capturedNs));
      }
      return seen;
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void pcap4jAndThePlainReaderDeliverTheSameFrames(boolean bigEndian) throws Exception {
    Unit unit = new Unit();
    unit.rateHz = 14_400;
    unit.asdus = 6;
    List<Unit.Frame> frames = unit.frames(0, 3000);
    Captures form = new Captures(bigEndian);
    for (byte[] bytes :
        List.of(form.pcap(frames, false), form.pcap(frames, true), form.pcapng(frames))) {
      Path file = Files.write(folder.resolve("capture"), bytes);
      List<Seen> plain = new ArrayList<>();
      CaptureFile.read(
          file, (b, at, n, link, ns) -> plain.add(Seen.of(b, at, n, link, ns)), w -> {});

      assertThat(plain).hasSize(500);
      assertThat(read(file, "", Tap::of)).isEqualTo(plain);
      assertThat(read(file, "", PortableTap::new)).isEqualTo(plain);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "81000000",
        "88a80005 8100000c",
        "91000001",
        "892f00520001",
        "81000007 892f00520001"
      })
  void theFilterPassesSampledValuesBehindAnyTagsAndStopsPlainIp(String tags) throws Exception {
    Captures form = new Captures(false);
    byte[] values = join(ADDRESSES, hex(tags + "88ba"), new byte[60]);
    byte[] ip = join(ADDRESSES, hex("0800"), new byte[60]);
    byte[] bytes =
        join(form.section(), form.device(), form.packet(0, 1, ip), form.packet(0, 2, values));

    assertThat(read(Files.write(folder.resolve("capture"), bytes), Libpcap.FILTER, Tap::of))
        .containsExactly(Seen.of(values, 0, values.length, 1, 2000));
  }

  @Test
  void aMissingInterfaceListsThoseThatExist() {
    assertThatThrownBy(() -> LiveCapture.open(List.of("nosuch0")))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("no interface nosuch0", "This machine has: ", "lo");
  }

  @Test
  void aMissingPrivilegeNamesTheCapability() {
    assertThat(Libpcap.explain("lo", new PcapNativeException("denied", -8)))
        .contains("lo", "CAP_NET_RAW", "sudo");
  }
}
