package io.faultline.ingest.sv;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A parsed frame, kept as the pattern of its stream. A merging unit changes only smpCnt, refrTm and
 * the samples, so a frame that is the same in every other byte needs no parsing.
 */
final class Frame {
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** Enough for eight ASDUs with long names and every optional field. */
  private static final int MOST_WORDS = 128;

  private static final int NO_PATTERN = -1;

  final Asdu[] asdus = new Asdu[SvDecoder.MAX_ASDUS];
  int count;
  int appId;
  int vlan;
  int lengthError;
  boolean simulated;

  /** Where the savPdu ends. What follows it, such as a PRP trailer, may change freely. */
  int end;

  private final int[] offsets = new int[MOST_WORDS];
  private final long[] masks = new long[MOST_WORDS];
  private final long[] values = new long[MOST_WORDS];
  private int words;
  private int start;
  private int size;
  private int linkType = NO_PATTERN;

  Frame() {
    Arrays.setAll(asdus, i -> new Asdu());
  }

  /** Bytes from a frame's start that tell most streams apart: the addresses and what follows. */
  static int hash(byte[] bytes, int offset) {
    long mixed =
        word(bytes, offset) * 0x9E3779B97F4A7C15L + (word(bytes, offset + 8) & 0xFFFFFFFFL);
    return (int) ((mixed * 0x9E3779B97F4A7C15L) >>> 40);
  }

  /** If the bytes fit the pattern, points the ASDUs at them. */
  boolean follow(byte[] bytes, int offset, int length, int frameLinkType) {
    if (frameLinkType != linkType || length < size || linkType == NO_PATTERN) {
      return false;
    }
    for (int i = 0; i < words; i++) {
      if ((word(bytes, offset + offsets[i]) & masks[i]) != values[i]) {
        return false;
      }
    }
    for (int i = 0; i < count; i++) {
      asdus[i].move(bytes, offset - start);
    }
    start = offset;
    return true;
  }

  void forget() {
    linkType = NO_PATTERN;
    count = 0;
  }

  /** Makes the frame that was just parsed the pattern. */
  void remember(byte[] bytes, int offset, int frameLinkType) {
    start = offset;
    size = end - offset;
    words = 0;
    int asdu = 0;
    for (int next = offset; next < end; next += Long.BYTES) {
      int at = Math.min(next, end - Long.BYTES);
      while (asdu + 1 < count && asdus[asdu + 1].offset <= at) {
        asdu++;
      }
      long mask = ~asdus[asdu].changing(at);
      if (mask != 0) {
        if (words == MOST_WORDS) {
          return;
        }
        offsets[words] = at - offset;
        masks[words] = mask;
        values[words++] = word(bytes, at) & mask;
      }
    }
    linkType = frameLinkType;
  }

  private static long word(byte[] bytes, int at) {
    return (long) WORD.get(bytes, at);
  }
}
