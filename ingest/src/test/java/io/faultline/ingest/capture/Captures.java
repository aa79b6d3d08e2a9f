package io.faultline.ingest.capture;

import io.faultline.ingest.Frames;
import io.faultline.ingest.Unit;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.GZIPOutputStream;

/** Writes capture files in each form. */
final class Captures {
  /** A frame as a reader gave it. */
  record Seen(String bytes, int linkType, long capturedNs) {
    static Seen of(byte[] bytes, int offset, int length, int linkType, long capturedNs) {
      return new Seen(
          HexFormat.of().formatHex(bytes, offset, offset + length), linkType, capturedNs);
    }

    static List<Seen> of(List<Unit.Frame> frames) {
      return frames.stream().map(f -> of(f.bytes, 0, f.bytes.length, 1, f.stampNs)).toList();
    }
  }

  private final ByteOrder order;

  Captures(boolean bigEndian) {
    order = bigEndian ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
  }

  byte[] ints(long... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(order);
    for (long value : values) {
      bytes.putInt((int) value);
    }
    return bytes.array();
  }

  byte[] shorts(int first, int second) {
    return ByteBuffer.allocate(4)
        .order(order)
        .putShort((short) first)
        .putShort((short) second)
        .array();
  }

  byte[] pcap(List<Unit.Frame> frames, boolean nanoseconds) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(
        Frames.join(
            ints(nanoseconds ? 0xA1B23C4DL : 0xA1B2C3D4L), shorts(2, 4), ints(0, 0, 65_535, 1)));
    for (Unit.Frame f : frames) {
      long fraction = f.stampNs % 1_000_000_000 / (nanoseconds ? 1 : 1000);
      file.writeBytes(ints(f.stampNs / 1_000_000_000, fraction, f.bytes.length, f.bytes.length));
      file.writeBytes(f.bytes);
    }
    return file.toByteArray();
  }

  /** Two interfaces in turn: one in microseconds, and one in nanoseconds. */
  byte[] pcapng(List<Unit.Frame> frames) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(section());
    file.writeBytes(device());
    file.writeBytes(device(option(2, Frames.hex("6c616e2d62")), option(9, Frames.hex("09"))));
    file.writeBytes(block(4, ints(0)));
    for (int i = 0; i < frames.size(); i++) {
      Unit.Frame frame = frames.get(i);
      file.writeBytes(packet(i % 2, frame.stampNs / (i % 2 == 0 ? 1000 : 1), frame.bytes));
    }
    return file.toByteArray();
  }

  byte[] section() {
    return block(0x0A0D0D0A, ints(0x1A2B3C4D), shorts(1, 0), ints(-1, -1));
  }

  byte[] device(byte[]... options) {
    return block(1, shorts(1, 0), ints(65_535), Frames.join(options));
  }

  byte[] option(int code, byte[] value) {
    return Frames.join(shorts(code, value.length), padded(value));
  }

  byte[] packet(int device, long ticks, byte[] frame) {
    return block(6, ints(device, ticks >> 32, ticks, frame.length, frame.length), frame);
  }

  byte[] block(int type, byte[]... parts) {
    byte[] body = padded(Frames.join(parts));
    return Frames.join(ints(type, body.length + 12L), body, ints(body.length + 12L));
  }

  private static byte[] padded(byte[] bytes) {
    return Frames.join(bytes, new byte[-bytes.length & 3]);
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }
}
