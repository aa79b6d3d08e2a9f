package io.faultline.ingest.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;

/** The bytes that come out of a gzip or a zip file, up to a limit. */
public final class Unpacked extends InputStream {
  /** A minute of 64 channels at 15 kHz, in binary, is less than half of this. */
  public static final int MAX_MIB = 256;

  /** A file that unpacks to more than the limit. */
  public static final class TooLarge extends IOException {
    TooLarge() {
      super("it unpacks to more than the limit of " + MAX_MIB + " MiB");
    }
  }

  private final InputStream in;
  private long left = (long) MAX_MIB << 20;

  Unpacked(InputStream in) {
    this.in = in;
  }

  static String name(String packed) {
    return packed.replaceFirst("(?i)\\.gz$", "");
  }

  static InputStream ifGzipped(InputStream raw) throws IOException {
    try {
      PushbackInputStream in = new PushbackInputStream(raw, 3);
      byte[] start = in.readNBytes(3);
      in.unread(start);
      boolean gzip = Arrays.equals(start, new byte[] {0x1F, (byte) 0x8B, 8});
      return gzip ? new Unpacked(new GZIPInputStream(in, 1 << 16)) : in;
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    int count = in.read(bytes, offset, length);
    left -= Math.max(count, 0);
    if (left < 0) {
      throw new TooLarge();
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
