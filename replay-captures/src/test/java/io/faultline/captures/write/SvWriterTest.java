package io.faultline.captures.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.captures.Recording;
import io.faultline.captures.Tool;
import io.faultline.captures.sim.Networks;
import io.faultline.captures.sim.Scenario;
import io.faultline.dsp.FaultType;
import io.faultline.ingest.ChannelMap;
import io.faultline.ingest.FeederInput;
import io.faultline.ingest.Sample;
import io.faultline.ingest.stream.ProcessBus;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SvWriterTest {
  private static final int PCAP_HEADER_BYTES = 24;
  private static final FeederInput LE =
      new FeederInput("F", ChannelMap.leCurrents("MU01"), ChannelMap.leVoltages("MU01"));

  /** A fault whose recording runs across the start of a second. */
  private static Recording fault(SvProfile profile) {
    return Scenario.on(Networks.line())
        .fault(FaultType.BG, 4, 1)
        .start(Instant.parse("2026-05-04T03:02:01.950Z"))
        .rateHz(profile.rateHz(50))
        .cyclesBefore(2)
        .cyclesAfter(2)
        .run();
  }

  @Test
  void tsharkDecodesEveryProfileToTheSameValuesWithNothingMalformed(@TempDir Path folder)
      throws Exception {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    List<String> expected = new ArrayList<>();
    for (SvProfile profile : SvProfile.values()) {
      Recording recording = fault(profile);
      byte[] pcap = new SvWriter(profile).add(LE, recording).pcap();
      int skip = all.size() == 0 ? 0 : PCAP_HEADER_BYTES;
      all.write(pcap, skip, pcap.length - skip);
      for (int n = 0; n + profile.asdus() <= recording.samples(); n += profile.asdus()) {
        expected.add(asTsharkPrints(recording, n, profile.asdus()));
      }
    }
    Files.write(folder.resolve("all.pcap"), all.toByteArray());
    String command =
        "tshark -n -r all.pcap -o sv.decode_data_as_phsmeas:TRUE -T fields -e _ws.malformed"
            + " -e _ws.expert -e sv.svID -e sv.smpCnt -e sv.meas_value";

    assertThat(Tool.run(folder, new Scanner(command).tokens().toArray(String[]::new)))
        .isEqualTo(expected);
  }

  private static String asTsharkPrints(Recording recording, int first, int asdus) {
    List<String> ids = new ArrayList<>();
    List<String> counts = new ArrayList<>();
    List<String> values = new ArrayList<>();
    int rateHz = (int) recording.rateHz();
    for (int n = first; n < first + asdus; n++) {
      ids.add("MU01");
      counts.add(String.valueOf((rateHz * 95 / 100 + n) % rateHz));
      for (int phaseA : List.of(0, 3)) {
        double neutral = 0;
        for (int c = phaseA; c < phaseA + 3; c++) {
          double value = recording.channels().get(c)[n] * (c < 3 ? 1000.0 : 100.0);
          values.add(String.valueOf((int) Math.rint(value)));
          neutral += value;
        }
        values.add(String.valueOf((int) Math.rint(neutral)));
      }
    }
    return String.join(
        "\t", "", "", String.join(",", ids), String.join(",", counts), String.join(",", values));
  }

  @ParameterizedTest
  @EnumSource(SvProfile.class)
  void aSiteWithItsOwnLayoutReadsBackWhatWasSimulated(SvProfile profile) {
    FeederInput input =
        new FeederInput(
            "F",
            new ChannelMap("amps", List.of(11, 2, 7), 0.002, true, false, List.of()),
            new ChannelMap("volts", List.of(1, 2, 3), 1000, false, true, List.of()));
    Recording recording = fault(profile);
    List<double[]> read = read(input, new SvWriter(profile).add(input, recording), false);

    assertThat(read).hasSize(recording.samples() / profile.asdus() * profile.asdus());
    for (int n = 0; n < read.size(); n++) {
      assertThat(read.get(n)[0]).isCloseTo(recording.channels().get(1)[n], within(0.002));
      assertThat(read.get(n)[1]).isCloseTo(recording.channels().get(5)[n], within(0.01));
      assertThat(read.get(n)[2]).isCloseTo((double) recording.timeNs(n), within(1000.0));
    }
  }

  @Test
  void framesWithTheSimulateBitReachOnlyASubscriberInTestMode() {
    Recording recording = fault(SvProfile.LE_80);
    SvWriter writer = new SvWriter(SvProfile.LE_80).add(LE, recording).simulateBit(true);

    assertThat(read(LE, writer, false)).isEmpty();
    assertThat(read(LE, writer, true)).hasSize(recording.samples());
  }

  @Test
  void aValueThatIsMissingOrDoesNotFitIsMarkedInvalid() {
    Recording recording = fault(SvProfile.LE_80);
    recording.channels().get(0)[100] = Float.NaN;
    recording.channels().get(0)[200] = 3e6f;

    assertThat(read(LE, new SvWriter(SvProfile.LE_80).add(LE, recording), false))
        .filteredOn(sample -> ((int) sample[3] & Sample.BAD_QUALITY) != 0)
        .extracting(sample -> sample[2])
        .containsExactly((double) recording.timeNs(100), (double) recording.timeNs(200));
  }

  /** Ib, Vc, the time and the flags of each sample. */
  private static List<double[]> read(FeederInput input, SvWriter writer, boolean testMode) {
    List<double[]> read = new ArrayList<>();
    ProcessBus bus =
        new ProcessBus(
            List.of(input),
            50,
            testMode,
            sample -> {
              if ((sample.flags & Sample.END) == 0) {
                read.add(new double[] {sample.ib, sample.vc, (double) sample.timeNs, sample.flags});
              }
            });
    writer.send(bus);
    bus.finish();
    return read;
  }
}
