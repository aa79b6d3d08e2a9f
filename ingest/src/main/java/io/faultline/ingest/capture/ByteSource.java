package io.faultline.ingest.capture;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** A sliding view of a stream, from which records are read in place. */
final class ByteSource {
  /** Room for the largest frame, with its record's header and options. */
  static final int CAPACITY = CaptureFile.MAX_FRAME_BYTES + 4096;

  private static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  final byte[] bytes = new byte[CAPACITY];
  int position;
  boolean bigEndian;

  private final InputStream in;
  private final Runnable onRead;
  private int limit;

  ByteSource(InputStream in, Runnable onRead) {
    this.in = in;
    this.onRead = onRead;
  }

  /** Whether the stream has no byte left. */
  boolean atEnd() throws IOException {
    return position == limit && !fill(1);
  }

  /** Brings the next bytes into view, which may move {@link #position}. */
  void need(int count) throws IOException {
    if (limit - position < count && !fill(count)) {
      throw new EOFException();
    }
  }

  void skip(long count) throws IOException {
    long left = count;
    while (left > limit - position) {
      left -= limit - position;
      position = limit;
      need(1);
    }
    position += (int) left;
  }

  int u8(int offset) {
    return bytes[position + offset] & 0xFF;
  }

  int u16(int offset) {
    return bigEndian ? u8(offset) << 8 | u8(offset + 1) : u8(offset + 1) << 8 | u8(offset);
  }

  int i32(int offset) {
    int value = (int) INT.get(bytes, position + offset);
    return bigEndian ? Integer.reverseBytes(value) : value;
  }

  long u32(int offset) {
    return Integer.toUnsignedLong(i32(offset));
  }

  long i64(int offset) {
    return bigEndian ? u32(offset) << 32 | u32(offset + 4) : u32(offset + 4) << 32 | u32(offset);
  }

  private boolean fill(int count) throws IOException {
    System.arraycopy(bytes, position, bytes, 0, limit - position);
    limit -= position;
    position = 0;
    while (limit < count) {
      int read = in.read(bytes, limit, CAPACITY - limit);
      if (read < 0) {
        return false;
      }
      limit += read;
    }
    onRead.run();
    return true;
  }
}
