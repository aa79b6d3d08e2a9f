package io.faultline.ingest.capture;

import java.io.IOException;

/**
 * The pcapng format, with any number of sections.
 *
 * <pre>
 * block:     type 4 | length 4 | body | length 4
 * interface: link type 2 | unused 2 | snap length 4 | options
 * packet:    interface 4 | stamp 8 | bytes captured 4 | bytes sent 4 | frame | options
 * </pre>
 */
final class PcapngReader implements RecordReader {
  static final int SECTION = 0x0A0D0D0A;

  private static final int BYTE_ORDER = 0x1A2B3C4D;
  private static final int INTERFACE = 1;
  private static final int OLD_PACKET = 2;
  private static final int SIMPLE_PACKET = 3;
  private static final int PACKET = 6;
  private static final int OPTION_RESOLUTION = 9;
  private static final int OPTION_OFFSET = 14;
  private static final int MAX_INTERFACES = 256;
  private static final long SECOND_NS = 1_000_000_000L;

  private final ByteSource in;
  private final int[] linkTypes = new int[MAX_INTERFACES];
  private final long[] ticksPerSecond = new long[MAX_INTERFACES];
  private final long[] offsetsNs = new long[MAX_INTERFACES];
  private int interfaces;
  private long capturedNs;

  PcapngReader(ByteSource in) {
    this.in = in;
  }

  @Override
  public boolean next(FrameSink sink) throws IOException {
    in.need(12);
    if (in.i32(0) == SECTION) {
      startSection();
    }
    int type = in.i32(0);
    long length = in.u32(4);
    if (length < 12 || length % 4 != 0) {
      throw new Damaged("a block claims " + length + " bytes");
    }
    switch (type) {
      case INTERFACE -> addInterface(whole(length, 20));
      case PACKET, OLD_PACKET -> packet(whole(length, 32), type == OLD_PACKET, sink);
      case SIMPLE_PACKET -> simplePacket(whole(length, 16), sink);
      default -> {}
    }
    in.skip(length);
    return type == PACKET || type == OLD_PACKET || type == SIMPLE_PACKET;
  }

  private void startSection() throws Damaged {
    in.bigEndian = in.u8(8) == BYTE_ORDER >>> 24;
    if (in.i32(8) != BYTE_ORDER) {
      throw new Damaged("a section has no byte-order mark");
    }
    interfaces = 0;
  }

  private int whole(long length, int least) throws IOException {
    if (length < least || length > ByteSource.CAPACITY) {
      throw new Damaged("a block claims " + length + " bytes");
    }
    in.need((int) length);
    if (in.u32((int) length - 4) != length) {
      throw new Damaged("a block's two lengths differ");
    }
    return (int) length;
  }

  private void addInterface(int length) throws Damaged {
    if (interfaces == MAX_INTERFACES) {
      throw new Damaged("it has more than " + MAX_INTERFACES + " interfaces");
    }
    linkTypes[interfaces] = in.u16(8);
    ticksPerSecond[interfaces] = 1_000_000;
    offsetsNs[interfaces] = 0;
    for (int at = 16; at + 12 <= length; at += 4 + (in.u16(at + 2) + 3) / 4 * 4) {
      if (in.u16(at) == OPTION_RESOLUTION) {
        ticksPerSecond[interfaces] = resolution(in.u8(at + 4));
      } else if (in.u16(at) == OPTION_OFFSET && at + 16 <= length) {
        offsetsNs[interfaces] = in.i64(at + 4) * SECOND_NS;
      }
    }
    interfaces++;
  }

  private static long resolution(int code) throws Damaged {
    double ticks = code < 0x80 ? Math.pow(10, code) : Math.pow(2, code - 0x80);
    if (ticks > 1e18) {
      throw new Damaged("an interface has an impossible time resolution");
    }
    return (long) ticks;
  }

  private void packet(int length, boolean old, FrameSink sink) throws Damaged {
    int source = known(old ? in.u16(8) : in.i32(8));
    long captured = in.u32(20);
    if (captured > length - 32) {
      throw new Damaged("a frame is longer than its block");
    }
    capturedNs = offsetsNs[source] + toNs(in.u32(12) << 32 | in.u32(16), ticksPerSecond[source]);
    sink.frame(in.bytes, in.position + 28, (int) captured, linkTypes[source], capturedNs);
  }

  /** Such a block has no stamp, so it takes the last one seen. */
  private void simplePacket(int length, FrameSink sink) throws Damaged {
    int captured = (int) Math.min(in.u32(8), length - 16);
    sink.frame(in.bytes, in.position + 12, captured, linkTypes[known(0)], capturedNs);
  }

  private int known(int source) throws Damaged {
    if (source < 0 || source >= interfaces) {
      throw new Damaged("a frame names an interface that was not described");
    }
    return source;
  }

  private static long toNs(long ticks, long perSecond) {
    if (perSecond == SECOND_NS) {
      return ticks;
    }
    if (perSecond == 1_000_000) {
      return ticks * 1000;
    }
    return Long.divideUnsigned(ticks, perSecond) * SECOND_NS
        + Math.round(Long.remainderUnsigned(ticks, perSecond) * (1e9 / perSecond));
  }
}
