package io.faultline.ingest.sv;

import io.faultline.ingest.capture.FrameSink;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the structure of a 9-2 frame, never beyond the bytes that were captured.
 *
 * <pre>
 * link header | tunnel, VLAN and HSR tags | 88BA | APPID 2 | Length 2 | Reserved 4 | savPdu | any bytes
 * savPdu 60 { noASDU 80, security 81, A2 { ASDU 30, ... } }
 * ASDU   30 { svID 80, datSet 81, smpCnt 82, confRev 83, refrTm 84, smpSynch 85, smpRate 86,
 *             samples 87, smpMod 88, gmIdentity 89 }
 * </pre>
 */
final class SvParser {

  private static final int ETHERTYPE = 0x88BA;
  private static final int HEADER_BYTES = 8;
  private static final int SAV_PDU = 0x60;
  private static final int ASDU_LIST = 0xA2;
  private static final int ASDU = 0x30;
  private static final int SV_ID = 0x80;
  private static final int SMP_CNT = 0x82;
  private static final int CONF_REV = 0x83;
  private static final int REFR_TM = 0x84;
  private static final int SMP_SYNCH = 0x85;
  private static final int SMP_RATE = 0x86;
  private static final int SAMPLES = 0x87;
  private static final int SMP_MOD = 0x88;
  private static final int MANDATORY =
      bit(SV_ID) | bit(SMP_CNT) | bit(CONF_REV) | bit(SMP_SYNCH) | bit(SAMPLES);

  private SvParser() {}

  /** Returns null when the frame is whole and valid. */
  static @Nullable Rejection parse(
      byte[] bytes, int offset, int length, int linkType, Frame frame) {
    frame.forget();
    int end = offset + length;
    return switch (linkType) {
      case FrameSink.ETHERNET -> link(bytes, offset + 12, offset + 14, end, frame);
      case FrameSink.COOKED -> link(bytes, offset + 14, offset + 16, end, frame);
      case FrameSink.COOKED_2 -> link(bytes, offset, offset + 20, end, frame);
      default -> Rejection.LINK_TYPE;
    };
  }

  private static @Nullable Rejection link(
      byte[] bytes, int typeAt, int payloadAt, int end, Frame frame) {
    if (payloadAt > end) {
      return Rejection.TRUNCATED;
    }
    frame.vlan = Asdu.ABSENT;
    frame.typeAt = typeAt;
    int at = payloadAt;
    for (int type = u16(bytes, typeAt); type != ETHERTYPE; type = u16(bytes, at - 2)) {
      boolean tagged = type == 0x8100 || type == 0x88A8 || type == 0x9100;
      if (tagged || type == 0x892F) {
        at += tagged ? 4 : 6;
      } else {
        int mirrored = Erspan.frameAt(bytes, type, at, end);
        if (mirrored == Erspan.NONE) {
          return Rejection.OTHER_PROTOCOL;
        }
        // The tunnel's headers change with each frame, so the pattern starts after them.
        frame.typeAt = mirrored + 12;
        frame.vlan = Asdu.ABSENT;
        at = mirrored + 14;
      }
      if (at > end) {
        return Rejection.TRUNCATED;
      }
      frame.vlan = tagged ? u16(bytes, at - 4) & 0xFFF : frame.vlan;
    }
    return header(bytes, at, end, frame);
  }

  private static @Nullable Rejection header(byte[] bytes, int at, int end, Frame frame) {
    int pduAt = at + HEADER_BYTES;
    if (pduAt >= end) {
      return Rejection.TRUNCATED;
    }
    if ((bytes[pduAt] & 0xFF) != SAV_PDU) {
      return Rejection.MALFORMED;
    }
    long pdu = contents(bytes, pduAt, end);
    if (pdu < 0) {
      return Rejection.TRUNCATED;
    }
    frame.end = end(pdu);
    frame.appId = u16(bytes, at);
    frame.lengthError = u16(bytes, at + 2) - (end(pdu) - at);
    frame.simulated = bytes[at + 4] < 0;
    return savPdu(bytes, start(pdu), end(pdu), frame);
  }

  private static @Nullable Rejection savPdu(byte[] bytes, int start, int end, Frame frame) {
    for (int at = start; at < end; ) {
      long field = contents(bytes, at, end);
      if (field < 0) {
        return Rejection.MALFORMED;
      }
      if ((bytes[at] & 0xFF) == ASDU_LIST) {
        return list(bytes, start(field), end(field), frame);
      }
      at = end(field);
    }
    frame.missing = MANDATORY;
    return Rejection.MISSING_FIELD;
  }

  private static @Nullable Rejection list(byte[] bytes, int start, int end, Frame frame) {
    for (int at = start; at < end; ) {
      long item = contents(bytes, at, end);
      if (item < 0) {
        return Rejection.MALFORMED;
      }
      if (bytes[at] == ASDU) {
        Rejection why =
            frame.count == SvDecoder.MAX_ASDUS
                ? Rejection.TOO_LARGE
                : fields(bytes, start(item), end(item), frame);
        if (why != null) {
          return why;
        }
      }
      at = end(item);
    }
    frame.missing = frame.count == 0 ? MANDATORY : 0;
    return frame.missing == 0 ? null : Rejection.MISSING_FIELD;
  }

  private static @Nullable Rejection fields(byte[] bytes, int start, int end, Frame frame) {
    Asdu asdu = frame.asdus[frame.count++];
    asdu.start(start);
    int seen = 0;
    for (int at = start; at < end; ) {
      long field = contents(bytes, at, end);
      if (field < 0) {
        return Rejection.MALFORMED;
      }
      int tag = bytes[at] & 0xFF;
      Rejection why = field(bytes, tag, start(field), end(field) - start(field), asdu);
      if (why != null) {
        return why;
      }
      seen |= tag >> 4 == 8 ? bit(tag) : 0;
      at = end(field);
    }
    frame.missing = MANDATORY & ~seen;
    return frame.missing == 0 ? null : Rejection.MISSING_FIELD;
  }

  /** The names of the fields in {@link Frame#missing}. */
  static List<String> names(int missing) {
    List<String> names = List.of("svID", "smpCnt", "confRev", "smpSynch", "the samples");
    int[] tags = {SV_ID, SMP_CNT, CONF_REV, SMP_SYNCH, SAMPLES};
    return IntStream.range(0, tags.length)
        .filter(i -> (missing & bit(tags[i])) != 0)
        .mapToObj(names::get)
        .toList();
  }

  private static @Nullable Rejection field(byte[] bytes, int tag, int at, int length, Asdu asdu) {
    switch (tag) {
      case SV_ID -> {
        asdu.svIdAt = at - asdu.offset;
        asdu.svIdLength = unpadded(bytes, at, length);
        return length > SvDecoder.MAX_SV_ID_BYTES ? Rejection.TOO_LARGE : null;
      }
      case SAMPLES -> {
        asdu.samplesAt = at - asdu.offset;
        asdu.channels = length >> 3;
        if (length == 0 || (length & 7) != 0) {
          return Rejection.DATASET;
        }
        return asdu.channels > SvDecoder.MAX_CHANNELS ? Rejection.TOO_LARGE : null;
      }
      case REFR_TM -> {
        asdu.refrTmAt = at - asdu.offset;
        asdu.refrTmBytes = length;
        return null;
      }
      case SMP_CNT -> {
        asdu.placeSmpCnt(at - asdu.offset, length);
        asdu.smpCnt = unsigned(bytes, at, length);
      }
      case CONF_REV -> asdu.confRev = unsigned(bytes, at, length);
      case SMP_SYNCH -> asdu.smpSynch = unsigned(bytes, at, length);
      case SMP_RATE -> asdu.smpRate = unsigned(bytes, at, length);
      case SMP_MOD -> asdu.smpMod = unsigned(bytes, at, length);
      default -> {
        return null;
      }
    }
    // Five bytes hold a 32-bit number that BER has led with a zero.
    return length == 0 || length > 5 ? Rejection.MALFORMED : null;
  }

  /** The start and the end of an element's contents in one number, or -1 if they do not fit. */
  private static long contents(byte[] bytes, int tagAt, int limit) {
    int start = tagAt + 2;
    if (start > limit) {
      return -1;
    }
    long length = bytes[tagAt + 1];
    if (length < 0) {
      int width = (int) length & 0x7F;
      if (width == 0 || width > 4 || start + width > limit) {
        return -1;
      }
      length = Integer.toUnsignedLong(unsigned(bytes, start, width));
      start += width;
    }
    return start + length > limit ? -1 : (long) start << 32 | (start + length);
  }

  private static int start(long contents) {
    return (int) (contents >>> 32);
  }

  private static int end(long contents) {
    return (int) contents;
  }

  /** Some publishers send a fixed-size name, filled with zero bytes. */
  private static int unpadded(byte[] bytes, int at, int length) {
    int used = length;
    while (used > 0 && bytes[at + used - 1] == 0) {
      used--;
    }
    return used;
  }

  private static int unsigned(byte[] bytes, int at, int width) {
    int value = 0;
    for (int i = 0; i < width; i++) {
      value = value << 8 | (bytes[at + i] & 0xFF);
    }
    return value;
  }

  static int u16(byte[] bytes, int at) {
    return (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
  }

  private static int bit(int tag) {
    return 1 << (tag & 0xF);
  }
}
