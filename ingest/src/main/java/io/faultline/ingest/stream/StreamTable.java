package io.faultline.ingest.stream;

import io.faultline.ingest.sv.Asdu;
import io.faultline.ingest.sv.SvDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Numbers each svID in order of appearance, without allocating. */
final class StreamTable {
  static final int FULL = -1;

  private static final int SLOTS = 4 * ProcessBus.MAX_STREAMS;
  private static final int STRIDE = SvDecoder.MAX_SV_ID_BYTES;

  private final byte[] names = new byte[ProcessBus.MAX_STREAMS * STRIDE];
  private final int[] lengths = new int[ProcessBus.MAX_STREAMS];

  /** A stream's number plus one; 0 is free. */
  private final int[] slots = new int[SLOTS];

  private volatile int size;

  int size() {
    return size;
  }

  String name(int number) {
    return new String(names, number * STRIDE, lengths[number], StandardCharsets.UTF_8);
  }

  /** The same for an ASDU, which remembers it for as long as its pattern holds. */
  int number(byte[] frame, Asdu asdu) {
    if (asdu.stream == Asdu.ABSENT) {
      asdu.stream = number(frame, asdu.svIdOffset(), asdu.svIdLength);
    }
    return asdu.stream;
  }

  /** The svID's number, which is new if need be, or {@link #FULL}. */
  int number(byte[] bytes, int offset, int length) {

    int hash = 0;
    for (int i = 0; i < length; i++) {
      hash = 31 * hash + bytes[offset + i];
    }
    int slot = ((hash * 0x9E3779B9) >>> 16) % SLOTS;
    for (; slots[slot] != 0; slot = (slot + 1) % SLOTS) {
      if (matches(slots[slot] - 1, bytes, offset, length)) {
        return slots[slot] - 1;
      }
    }
    return add(slot, bytes, offset, length);
  }

  private int add(int slot, byte[] bytes, int offset, int length) {
    int number = size;
    if (number == lengths.length) {
      return FULL;
    }
    System.arraycopy(bytes, offset, names, number * STRIDE, length);
    lengths[number] = length;
    slots[slot] = number + 1;
    size = number + 1;
    return number;
  }

  private boolean matches(int number, byte[] bytes, int offset, int length) {
    int at = number * STRIDE;
    return lengths[number] == length
        && Arrays.equals(names, at, at + length, bytes, offset, offset + length);
  }
}
