package io.faultline.ingest.stream;

import static io.faultline.ingest.Frames.element;
import static io.faultline.ingest.Frames.hex;
import static io.faultline.ingest.Frames.join;
import static io.faultline.ingest.Frames.number;
import static org.assertj.core.api.Assertions.assertThat;

import io.faultline.ingest.Frames;
import io.faultline.ingest.Unit;
import io.faultline.ingest.capture.FrameSink;
import io.faultline.ingest.sv.SvDecoder;
import io.faultline.ingest.text.Mutator;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublisherSlipsTest {
  private final Unit unit = new Unit();
  private final Bench bench = new Bench();

  private BusReport play(IntFunction<byte[]> frames) {
    for (int n = 0; n < 800; n++) {
      byte[] frame = frames.apply(n);
      bench.bus.frame(frame, 0, frame.length, FrameSink.ETHERNET, unit.timeNs(n) + Unit.LATENCY_NS);
    }
    return bench.bus.finish();
  }

  @ParameterizedTest
  @CsvSource({
    "4800, 4000, 3990",
    "4800, 4000, 3900",
    "4800, 4000, 2000",
    "4000, 4800, 4700",
    "4000, 1000, 0",
    "4000, 80, 0"
  })
  void aCounterThatWrapsAtTheWrongCountIsNamedOnce(int rateHz, int wrap, int first) {
    unit.rateHz = rateHz;
    unit.nominalHz = rateHz / 80.0;
    unit.counter = n -> (first + n) % wrap;
    Bench own = new Bench(unit.nominalHz, false, Bench.feeder("F1", "MU1", "MU1"));

    BusReport report = own.replay(unit.frames(0, 4000));

    assertThat(report.warnings())
        .singleElement()
        .asString()
        .contains("smpCnt goes back to 0 after " + wrap);
    assertThat(own.samples()).allMatch(sample -> sample.rateHz() == rateHz);
  }

  @Test
  void aUnitThatRestartsOnceIsNotBlamedForItsCounter() {
    unit.counter = n -> n < 700 ? n + 1000 : n - 700;

    assertThat(bench.replay(unit.frames(0, 2000)).warnings())
        .isNotEmpty()
        .noneMatch(line -> line.contains("goes back"));
  }

  @ParameterizedTest
  @ValueSource(ints = {6, 8, 16})
  void aDatasetOfValuesAloneIsNamed(int values) {
    BusReport report =
        play(
            n -> {
              int[] words = new int[values];
              Arrays.setAll(words, c -> (int) (100 * Unit.truth(c % 8, unit.timeNs(n), 50)));
              return Frames.ethernet(
                  false, Frames.savPdu(Frames.asdu("MU1", n, 1, 2, Frames.samples(words))));
            });

    assertThat(report.problem() + report.warnings())
        .containsOnlyOnce("quality words")
        .doesNotContain("positions", "bad quality");
  }

  @ParameterizedTest
  @CsvSource({"0, svID", "1, smpCnt", "2, confRev", "3, smpSynch", "4, the samples"})
  void theFieldThatIsMissingIsNamed(int left, String name) {
    BusReport report =
        play(
            n -> {
              byte[][] fields = {
                Frames.svId("MU1"),
                element(0x82, number(n, 2)),
                element(0x83, number(1, 4)),
                element(0x85, number(2, 1)),
                Frames.samples(new int[16])
              };
              fields[left] = new byte[0];
              return Frames.ethernet(false, Frames.savPdu(element(0x30, fields)));
            });

    assertThat(report.problem()).contains("field, " + name + ";").doesNotContain("No sampled");
    assertThat(report.warnings()).isEmpty();
  }

  /** NN stands for the low byte of the tunnel's own count. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "0800 4500009900NN0000402f0000c0000201c0000202 000088be",
        "0800 4500009900NN0000402f0000c0000201c0000202 100088be000000NN 1000000100000000",
        "81000005 0800 4600009900NN0000402f0000c0000201c000020201010100 b00088be0000000000000007000000NN 1000000100000000",
        "0800 4500009900NN0000402f0000c0000201c0000202 100022eb000000NN 20000001000000NN00000000",
        "0800 4500009900NN0000402f0000c0000201c0000202 100022eb000000NN 20000001000000NN00000001 0c00000000000000",
        "86dd 6000000000992f40 20010db8000000000000000000000001 20010db8000000000000000000000002 00006558"
      })
  void framesMirroredThroughATunnelAreRead(String tunnel) {
    List<Unit.Frame> frames = unit.frames(0, 800);

    BusReport report =
        play(
            n ->
                join(
                    Frames.ADDRESSES,
                    hex(tunnel.replace("NN", "%02x".formatted(n & 0xFF))),
                    frames.get(n).bytes));

    assertThat(report.warnings()).isEmpty();
    assertThat(bench.samples()).hasSize(800);
    bench.assertTrueValues();
  }

  @Test
  void damagedTunnelsAreRejectedAndNeverReadPastTheirEnd() {
    byte[] whole =
        join(
            Frames.ADDRESSES,
            hex(
                "0800 4500009900010000402f0000c0000201c0000202 100022eb00000001 200000010000000100000000"),
            unit.frames(0, 1).get(0).bytes);
    SvDecoder decoder = new SvDecoder();
    Random random = new Random(47);
    int decoded = 0;
    for (int length = 0; length < whole.length; length++) {
      assertThat(decoder.decode(Arrays.copyOf(whole, length), 0, length, FrameSink.ETHERNET))
          .isZero();
    }
    for (int i = 0; i < 5000; i++) {
      byte[] frame = Mutator.mutate(whole, random);
      decoded += decoder.decode(frame, 0, frame.length, FrameSink.ETHERNET);
    }
    assertThat(decoded).isBetween(100, 4900);
  }
}
