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

  /** The words from the ethertype on that are always compared. Most patterns need no more. */
  private static final int HEAD_WORDS = 6;

  /** A size that no frame reaches. */
  private static final int NO_PATTERN = Integer.MAX_VALUE;

  final Asdu[] asdus = new Asdu[SvDecoder.MAX_ASDUS];
  int count;
  int appId;
  int vlan;
  int lengthError;
  boolean simulated;

  /** A bit for each mandatory field that a rejected frame lacked. */
  int missing;

  /** Where the first ethertype is. The addresses before it mean nothing here. */
  int typeAt;

  /** Where the savPdu ends. What follows it, such as a PRP trailer, may change freely. */
  int end;

  /**
   * Each word to compare: its offset, its mask and its value. After the head, a mask of 0 ends the
   * list.
   */
  private final long[] checks = new long[3 * (MOST_WORDS + 1)];

  private int start;
  private int size = NO_PATTERN;
  private int linkType;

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
    if (frameLinkType != linkType || length < size) {
      return false;
    }
    int head = offset + (int) checks[0];
    // Written out, because a loop of so few turns costs as much again.
    long misses =
        miss(bytes, head, 0)
            | miss(bytes, head, 1)
            | miss(bytes, head, 2)
            | miss(bytes, head, 3)
            | miss(bytes, head, 4)
            | miss(bytes, head, 5);
    if (misses != 0) {
      return false;
    }
    for (int i = 3 * HEAD_WORDS; checks[i + 1] != 0; i += 3) {
      if ((word(bytes, offset + (int) checks[i]) & checks[i + 1]) != checks[i + 2]) {
        return false;
      }
    }
    asdus[0].move(bytes, offset - start);
    for (int i = 1; i < count; i++) {
      asdus[i].move(bytes, offset - start);
    }
    start = offset;
    return true;
  }

  private long miss(byte[] bytes, int head, int word) {
    return (word(bytes, head + Long.BYTES * word) & checks[3 * word + 1]) ^ checks[3 * word + 2];
  }

  void forget() {
    size = NO_PATTERN;
    count = missing = 0;
  }

  /** Makes the frame that was just parsed the pattern. */
  void remember(byte[] bytes, int offset, int frameLinkType) {
    start = offset;

    if (end - typeAt < HEAD_WORDS * Long.BYTES) {
      return;
    }
    int used = 0;
    int asdu = 0;
    for (int next = typeAt; next < end; next += Long.BYTES) {
      int at = Math.min(next, end - Long.BYTES);
      while (asdu + 1 < count && asdus[asdu + 1].offset <= at) {
        asdu++;
      }
      long mask = ~asdus[asdu].changing(at);
      if (mask != 0 || used < 3 * HEAD_WORDS) {
        if (used == 3 * MOST_WORDS) {
          return;
        }
        checks[used++] = (long) at - offset;
        checks[used++] = mask;
        checks[used++] = word(bytes, at) & mask;
      }
    }
    checks[used + 1] = 0;
    linkType = frameLinkType;
    size = end - offset;
  }

  private static long word(byte[] bytes, int at) {
    return (long) WORD.get(bytes, at);
  }
}
