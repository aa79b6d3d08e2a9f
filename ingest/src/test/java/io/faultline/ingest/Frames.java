package io.faultline.ingest;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;

/** Builds 9-2 frames byte by byte, with nothing of the decoder in it. */
public final class Frames {
  public static final byte[] ADDRESSES = hex("010ccd040001 020000000001");

  private Frames() {}

  public static byte[] hex(String text) {
    return HexFormat.of().parseHex(text.replace(" ", ""));
  }

  public static byte[] join(byte[]... parts) {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      all.writeBytes(part);
    }
    return all.toByteArray();
  }

  public static byte[] number(long value, int width) {
    byte[] bytes = new byte[width];
    for (int i = 0; i < width; i++) {
      bytes[i] = (byte) (value >> (8 * (width - 1 - i)));
    }
    return bytes;
  }

  /** An element with the shortest length. */
  public static byte[] element(int tag, byte[]... contents) {
    int length = join(contents).length;
    return element(tag, length < 128 ? 0 : length < 256 ? 1 : 2, contents);
  }

  /** An element whose length is in the long form, with this many bytes. */
  public static byte[] element(int tag, int lengthBytes, byte[]... contents) {
    byte[] body = join(contents);
    byte[] length =
        lengthBytes == 0
            ? number(body.length, 1)
            : join(number(0x80 | lengthBytes, 1), number(body.length, lengthBytes));
    return join(number(tag, 1), length, body);
  }

  public static byte[] svId(String svId) {
    return element(0x80, svId.getBytes(StandardCharsets.UTF_8));
  }

  /** Values and quality words, in turn. */
  public static byte[] samples(int... words) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * words.length);
    bytes.asIntBuffer().put(words);
    return element(0x87, bytes.array());
  }

  public static byte[] asdu(
      String svId, int count, int confRev, int synch, byte[] samples, byte[]... more) {
    return element(
        0x30,
        svId(svId),
        element(0x82, number(count, 2)),
        element(0x83, number(confRev, 4)),
        element(0x85, number(synch, 1)),
        samples,
        join(more));
  }

  public static byte[] savPdu(byte[]... asdus) {
    return element(0x60, element(0x80, number(asdus.length, 1)), element(0xA2, asdus));
  }

  /** From APPID on. */
  public static byte[] payload(boolean simulated, byte[] savPdu) {
    return join(
        hex("4001"),
        number(8 + savPdu.length, 2),
        hex(simulated ? "80000000" : "00000000"),
        savPdu);
  }

  public static byte[] ethernet(boolean simulated, byte[] savPdu) {
    return join(ADDRESSES, hex("88ba"), payload(simulated, savPdu));
  }
}
