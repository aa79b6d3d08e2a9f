package io.faultline.ingest.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Random;

/** Damages a file a little, the same way for the same seed. */
public final class Mutator {
  private static final List<String> WORDS =
      List.of(
          ",",
          "\n",
          "-",
          "0",
          "9",
          "999999999999",
          "1e308",
          "1e-300",
          "NaN",
          "\"",
          "<",
          "&",
          ".",
          ";",
          "\0");

  private Mutator() {}

  public static byte[] mutate(byte[] original, Random random) {
    byte[] bytes = original;
    for (int edits = 1 + random.nextInt(3); edits > 0 && bytes.length > 0; edits--) {
      int at = random.nextInt(bytes.length);
      int removed =
          random.nextInt(20) == 0
              ? bytes.length - at
              : Math.min(random.nextInt(4), bytes.length - at);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      out.write(bytes, 0, at);
      switch (random.nextInt(3)) {
        case 0 -> out.writeBytes(WORDS.get(random.nextInt(WORDS.size())).getBytes(UTF_8));
        case 1 -> random.ints(removed).forEach(out::write);
        default -> out.write(bytes, at / 2, Math.min(random.nextInt(8), bytes.length - at));
      }
      out.write(bytes, at + removed, bytes.length - at - removed);
      bytes = out.toByteArray();
    }
    return bytes;
  }
}
