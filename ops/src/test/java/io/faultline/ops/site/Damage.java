package io.faultline.ops.site;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;

/** Damages a file a little, the same way for the same seed. */
public final class Damage {
  private static final byte[] TELLING = "0199-.,|\"<e \n\0".getBytes(StandardCharsets.US_ASCII);

  private Damage() {}

  public static byte[] to(byte[] original, Random random) {
    byte[] bytes =
        random.nextInt(10) == 0
            ? Arrays.copyOf(original, 1 + random.nextInt(original.length))
            : original.clone();
    for (int edits = 1 + random.nextInt(2); edits > 0; edits--) {
      bytes[random.nextInt(bytes.length)] =
          random.nextBoolean() ? TELLING[random.nextInt(TELLING.length)] : (byte) random.nextInt();
    }
    return bytes;
  }
}
