package io.faultline.ingest.sv;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** A view of one ASDU, which the decoder points at each frame in turn. Offsets are in its bytes. */
public final class Asdu {
  /** An optional field that was not sent. */
  public static final int ABSENT = -1;

  private static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  private static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);

  public int svIdLength;
  public int smpCnt;
  public int confRev;
  public int smpSynch;
  public int smpRate;
  public int smpMod;
  public int channels;

  /** The caller's own number for the svID. It is {@link #ABSENT} whenever that may have changed. */
  public int stream;

  /** Where its contents begin. The other places count from here. */
  int offset;

  int svIdAt;

  int refrTmAt, refrTmBytes;
  int samplesAt;

  private int smpCntAt, smpCntBytes;

  /** The four bytes that end with smpCnt, and its share of them. */
  private int smpCntWordAt, smpCntMask;

  Asdu() {}

  public int svIdOffset() {
    return offset + svIdAt;
  }

  /** A channel, from 0, with its value in the upper half and its quality in the lower. */
  public long channel(byte[] frame, int channel) {
    return channelAt(frame, channelOffset(channel));
  }

  public int channelOffset(int channel) {
    return offset + samplesAt + 8 * channel;
  }

  public static long channelAt(byte[] frame, int channelOffset) {
    return (long) LONG.get(frame, channelOffset);
  }

  /** Copies the channels at some positions, in the form that {@link #channel} gives. */
  public void copy(byte[] frame, int[] positions, long[] into, int at) {
    int samples = offset + samplesAt;
    for (int i = 0; i < positions.length; i++) {
      into[at + i] = (long) LONG.get(frame, samples + 8 * positions[i]);
    }
  }

  void start(int contentsOffset) {
    offset = contentsOffset;
    smpRate = smpMod = stream = ABSENT;
    refrTmAt = refrTmBytes = 0;
  }

  void placeSmpCnt(int at, int bytes) {
    smpCntAt = at;
    smpCntBytes = bytes;
    smpCntWordAt = at + bytes - Integer.BYTES;
    smpCntMask = (int) lowBytes(bytes);
  }

  /** Points at the same place in a frame of the same pattern, which begins this much later. */
  void move(byte[] frame, int shift) {
    offset += shift;
    smpCnt = (int) INT.get(frame, offset + smpCntWordAt) & smpCntMask;
  }

  /** Which of eight bytes change from frame to frame, as a little-endian mask. */
  long changing(int wordOffset) {
    int at = wordOffset - offset;
    return mask(smpCntAt - at, smpCntBytes)
        | mask(refrTmAt - at, refrTmBytes)
        | mask(samplesAt - at, 8 * channels);
  }

  private static long mask(int from, int bytes) {
    return lowBytes(from + bytes) & ~lowBytes(from);
  }

  private static long lowBytes(int bytes) {
    return bytes <= 0 ? 0 : bytes >= Long.BYTES ? -1 : (1L << (8 * bytes)) - 1;
  }
}
