package io.faultline.ingest.sv;

import static io.faultline.ingest.Frames.ADDRESSES;
import static io.faultline.ingest.Frames.asdu;
import static io.faultline.ingest.Frames.element;
import static io.faultline.ingest.Frames.ethernet;
import static io.faultline.ingest.Frames.hex;
import static io.faultline.ingest.Frames.join;
import static io.faultline.ingest.Frames.payload;
import static io.faultline.ingest.Frames.samples;
import static io.faultline.ingest.Frames.savPdu;
import static io.faultline.ingest.Frames.svId;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.faultline.ingest.capture.FrameSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SvDecoderTest {
  private static final byte[] DATA = samples(-5, 0, 7, 0x2000);
  private static final byte[] ASDU = asdu("MU1", 0xFFFE, 3, 200, DATA);
  private static final byte[] FRAME = ethernet(false, savPdu(ASDU));

  private final SvDecoder decoder = new SvDecoder();

  private int decode(byte[] frame) {
    return decoder.decode(frame, 0, frame.length, FrameSink.ETHERNET);
  }

  private void assertIsTheAsdu(byte[] frame) {
    Asdu asdu = decoder.asdu(0);
    assertThat(new String(frame, asdu.svIdOffset(), asdu.svIdLength, UTF_8)).isEqualTo("MU1");
    assertThat(List.of(asdu.smpCnt, asdu.confRev, asdu.smpSynch, asdu.channels))
        .containsExactly(0xFFFE, 3, 200, 2);
    assertThat(asdu.channel(frame, 0)).isEqualTo(-5L << 32);
    assertThat(asdu.channel(frame, 1)).isEqualTo(7L << 32 | 0x2000);
  }

  private void assertRejected(byte[] frame, Rejection why) {
    long before = decoder.rejections().get(why);
    assertThat(decode(frame)).isZero();
    assertThat(decoder.rejections()).containsEntry(why, before + 1);
  }

  @ParameterizedTest
  @CsvSource({
    "'',-1",
    "81008000,0",
    "88a80005 8100a00c,12",
    "91000001 88a80002 81000003,3",
    "892f00520001,-1",
    "81000007 892f00520001,7"
  })
  void looksBehindAnyTags(String tags, int vlan) {
    byte[] frame = join(ADDRESSES, hex(tags + "88ba"), payload(false, savPdu(ASDU)));

    assertThat(decode(frame)).isOne();
    assertIsTheAsdu(frame);
    assertThat(decoder.vlan()).isEqualTo(vlan);
  }

  @ParameterizedTest
  @CsvSource({
    "113,0002 0001 0006 0200000000010000 88ba",
    "113,0002 0001 0006 0200000000010000 8100 0004 88ba",
    "276,88ba 0000 00000002 0001 02 06 0200000000010000"
  })
  void readsCookedCaptures(int linkType, String header) {
    byte[] frame = join(hex("ffffff"), hex(header), payload(false, savPdu(ASDU)));

    assertThat(decoder.decode(frame, 3, frame.length - 3, linkType)).isOne();
    assertIsTheAsdu(frame);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4})
  void readsLongLengthsAndOptionalAndUnknownFields(int width) {
    byte[] asdu =
        element(
            0x30,
            width,
            element(0x80, width, hex("4d5531 0000")),
            element(0x81, width, hex("6473")),
            element(0x82, width, hex("00fffe")),
            element(0x83, hex("03")),
            element(0x84, new byte[8]),
            element(0x85, hex("c8")),
            element(0x86, hex("12c0")),
            DATA,
            element(0x88, hex("01")),
            element(0x89, new byte[8]),
            element(0x9E, new byte[3]));
    byte[] pdu =
        element(
            0x60,
            width,
            element(0x80, hex("01")),
            element(0x81, new byte[4]),
            element(0xA2, width, asdu));
    byte[] frame = ethernet(true, pdu);

    assertThat(decode(frame)).isOne();
    assertIsTheAsdu(frame);
    assertThat(List.of(decoder.asdu(0).smpRate, decoder.asdu(0).smpMod)).containsExactly(4800, 1);
    assertThat(decoder.simulated()).isTrue();
    decode(FRAME);
    assertThat(decoder.asdu(0).smpRate).isEqualTo(Asdu.ABSENT);
  }

  @ParameterizedTest
  @ValueSource(ints = {-4, 0, 32})
  void aWrongLengthFieldIsCountedAndATrailerIgnored(int error) {
    byte[] frame = join(FRAME, hex("0001a04e88fb"));
    frame[17] = (byte) (frame[17] + error);

    assertThat(decode(frame)).isOne();
    assertThat(decoder.lengthError()).isEqualTo(error);
    assertThat(decoder.wrongLengths()).isEqualTo(error == 0 ? 0 : 1);
  }

  @Test
  void aFrameCutAtAnyByteIsRejectedWhateverLiesBehindIt() {
    for (int length = 0; length < FRAME.length; length++) {
      assertThat(decoder.decode(FRAME, 0, length, FrameSink.ETHERNET)).isZero();
    }
    assertThat(decoder.rejections()).containsEntry(Rejection.TRUNCATED, (long) FRAME.length);
  }

  @Test
  void eachMandatoryFieldIsRequired() {
    List<byte[]> fields =
        List.of(
            svId("A"),
            element(0x82, hex("01")),
            element(0x83, hex("01")),
            element(0x85, hex("00")),
            DATA);
    for (int missing = 0; missing < fields.size(); missing++) {
      List<byte[]> rest = new ArrayList<>(fields);
      rest.remove(missing);
      byte[] lacking = element(0x30, rest.toArray(byte[][]::new));
      assertRejected(ethernet(false, savPdu(ASDU, lacking)), Rejection.MISSING_FIELD);
    }
  }

  @Test
  void countsEachRejectionByItsReason() {
    assertRejected(join(ADDRESSES, hex("88b8"), new byte[60]), Rejection.OTHER_PROTOCOL);
    assertRejected(ethernet(false, element(0x61, ASDU)), Rejection.MALFORMED);
    assertRejected(ethernet(false, savPdu(hex("3084ffffffff"))), Rejection.MALFORMED);
    assertRejected(
        ethernet(false, savPdu(asdu("A", 1, 1, 0, samples(1, 2, 3)))), Rejection.DATASET);
    assertThat(decoder.decode(FRAME, 0, FRAME.length, 105)).isZero();
    assertThat(decoder.rejections()).containsEntry(Rejection.LINK_TYPE, 1L);
  }

  @Test
  void takesAFrameAtItsLimitsAndRefusesOneBeyond() {
    assertThat(decode(frame(32, 129, 64))).isEqualTo(32);
    assertRejected(frame(33, 1, 1), Rejection.TOO_LARGE);
    assertRejected(frame(1, 130, 1), Rejection.TOO_LARGE);
    assertRejected(frame(1, 1, 65), Rejection.TOO_LARGE);
  }

  @Test
  void aStreamIsParsedOnceWhereverItsFramesLie() {
    decode(FRAME);
    decoder.asdu(0).stream = 5;
    byte[] next =
        join(new byte[7], ethernet(false, savPdu(asdu("MU1", 17, 3, 200, samples(1, 2, 3, 4)))));

    assertThat(decoder.decode(next, 7, next.length - 7, FrameSink.ETHERNET)).isOne();
    assertThat(List.of(decoder.asdu(0).stream, decoder.asdu(0).smpCnt)).containsExactly(5, 17);
    decode(ethernet(false, savPdu(asdu("MU2", 18, 3, 200, DATA))));
    assertThat(decoder.asdu(0).stream).isEqualTo(Asdu.ABSENT);
  }

  @Test
  void aRememberedPatternNeverChangesWhatAFrameMeans() {
    Random random = new Random(9);
    byte[] second = asdu("MU2", 9, 1, 2, DATA, element(0x84, new byte[8]));
    byte[] whole = join(ethernet(false, savPdu(ASDU, second)), hex("0001a04e88fb"));
    Frame parsed = new Frame();
    for (int trial = 0; trial < 50_000; trial++) {
      decode(whole);
      int offset = random.nextInt(5);
      byte[] bytes = join(new byte[offset], whole);
      bytes[offset + random.nextInt(whole.length)] ^= (byte) (1 << random.nextInt(8));
      int length = whole.length - random.nextInt(8);

      int asdus = decoder.decode(bytes, offset, length, FrameSink.ETHERNET);

      boolean valid = SvParser.parse(bytes, offset, length, FrameSink.ETHERNET, parsed) == null;
      assertThat(asdus).isEqualTo(valid ? parsed.count : 0);
      for (int i = 0; i < asdus; i++) {
        assertThat(fields(decoder.asdu(i), bytes)).isEqualTo(fields(parsed.asdus[i], bytes));
        assertThat(decoder.simulated()).isEqualTo(parsed.simulated);
      }
    }
  }

  private static List<Object> fields(Asdu asdu, byte[] bytes) {
    return List.of(
        asdu.svIdOffset(),
        asdu.svIdLength,
        asdu.smpCnt,
        asdu.confRev,
        asdu.smpSynch,
        asdu.smpRate,
        asdu.smpMod,
        asdu.channel(bytes, asdu.channels - 1));
  }

  private static byte[] frame(int asdus, int nameBytes, int channels) {
    byte[] asdu = asdu("x".repeat(nameBytes), 1, 1, 0, samples(new int[2 * channels]));
    return ethernet(false, savPdu(Collections.nCopies(asdus, asdu).toArray(byte[][]::new)));
  }

  @Test
  void aMutatedFrameIsReadWithinItsBytesOrCounted() {
    Random random = new Random(5);
    byte[] whole = join(ADDRESSES, hex("81000000 88ba"), payload(false, savPdu(ASDU, ASDU)));
    long taken = 0;
    for (int trial = 0; trial < 200_000; trial++) {
      byte[] frame = Arrays.copyOf(whole, whole.length + random.nextInt(8) - 2);
      for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
        frame[random.nextInt(frame.length)] = (byte) random.nextInt();
      }
      int asdus = decode(frame);
      taken += asdus > 0 ? 1 : 0;
      for (int i = 0; i < asdus; i++) {
        Asdu asdu = decoder.asdu(i);
        assertThat(
                Math.max(
                    asdu.offset + asdu.samplesAt + 8 * asdu.channels,
                    asdu.svIdOffset() + asdu.svIdLength))
            .isLessThanOrEqualTo(frame.length);
      }
    }
    long rejected = decoder.rejections().values().stream().mapToLong(count -> count).sum();
    assertThat(taken).isPositive().isEqualTo(200_000 - rejected);
  }
}
