package io.faultline.ingest.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;

/** Tells apart the legacy encodings that turn up in relay records and spreadsheets. */
final class CodePages {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final Charset CHINESE = Charset.forName("GBK");
  private static final Charset CYRILLIC_WINDOWS = Charset.forName("windows-1251");
  private static final Charset CYRILLIC_DOS = Charset.forName("IBM866");

  private CodePages() {}

  static Charset guess(byte[] bytes) {
    if (isUtf8WithStrayBytes(bytes)) {
      return UTF_8;
    }
    // Western accents stand alone or in pairs, where other scripts fill whole words.
    if (longestHighRun(bytes) < 3) {
      return WESTERN;
    }
    if (SavedText.isValid(bytes, CHINESE) && isMostlyCommonChinese(bytes)) {
      return CHINESE;
    }
    return russianLetters(bytes, CYRILLIC_DOS) > russianLetters(bytes, CYRILLIC_WINDOWS)
        ? CYRILLIC_DOS
        : CYRILLIC_WINDOWS;
  }

  private static boolean isUtf8WithStrayBytes(byte[] bytes) {
    String text = new String(bytes, UTF_8);
    long stray = text.chars().filter(c -> c == '\uFFFD').count();
    return text.chars().filter(c -> c > 0x7F).count() > 3 * stray;
  }

  private static int longestHighRun(byte[] bytes) {
    int longest = 0;
    int run = 0;
    for (byte b : bytes) {
      run = b < 0 ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    return longest;
  }

  /** Rows A1 to D7 of GBK hold its punctuation and its everyday characters. */
  private static boolean isMostlyCommonChinese(byte[] bytes) {
    int common = 0;
    int all = 0;
    int i = 0;
    while (i + 1 < bytes.length) {
      int row = bytes[i++] & 0xFF;
      if (row >= 0x80) {
        int cell = bytes[i++] & 0xFF;
        common += row >= 0xA1 && row <= 0xD7 && cell >= 0xA1 ? 1 : 0;
        all++;
      }
    }
    return common >= 0.75 * all;
  }

  private static long russianLetters(byte[] bytes, Charset charset) {
    return new String(bytes, charset).chars().filter(c -> c >= 0x410 && c <= 0x44F).count();
  }
}
