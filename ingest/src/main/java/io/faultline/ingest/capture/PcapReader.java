package io.faultline.ingest.capture;

import java.io.IOException;

/**
 * The classic pcap format, in either byte order.
 *
 * <pre>
 * file:   magic 4 | version 4 | unused 8 | snap length 4 | link type 4
 * record: seconds 4 | fraction 4 | bytes captured 4 | bytes sent 4 | frame
 * </pre>
 */
final class PcapReader implements RecordReader {
  private static final int MICROSECONDS = 0xA1B2C3D4;
  private static final int NANOSECONDS = 0xA1B23C4D;
  private static final int LONG_RECORDS = 0xA1B2CD34;
  private static final int FILE_HEADER_BYTES = 24;

  private final ByteSource in;
  private final int headerBytes;
  private final int linkType;
  private final long tickNs;

  PcapReader(ByteSource in) throws IOException {
    this.in = in;
    in.need(FILE_HEADER_BYTES);
    in.bigEndian = in.u8(0) == 0xA1;
    headerBytes = in.i32(0) == LONG_RECORDS ? 24 : 16;
    tickNs = in.i32(0) == NANOSECONDS ? 1 : 1000;
    linkType = in.i32(20) & 0xFFFF; // the upper half describes the frame check sequence
    in.skip(FILE_HEADER_BYTES);
  }

  static boolean startsWith(int magic) {
    return isMagic(magic) || isMagic(Integer.reverseBytes(magic));
  }

  private static boolean isMagic(int magic) {
    return magic == MICROSECONDS || magic == NANOSECONDS || magic == LONG_RECORDS;
  }

  @Override
  public boolean next(FrameSink sink) throws IOException {
    in.need(headerBytes);
    int length = in.i32(8);
    if (length < 0 || length > CaptureFile.MAX_FRAME_BYTES) {
      throw new Damaged("a frame claims " + in.u32(8) + " bytes");
    }
    in.need(headerBytes + length);
    long capturedNs = in.u32(0) * 1_000_000_000L + in.u32(4) * tickNs;
    sink.frame(in.bytes, in.position + headerBytes, length, linkType, capturedNs);
    in.position += headerBytes + length;
    return true;
  }
}
