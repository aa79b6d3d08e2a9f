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

  public int svIdOffset;
  public int svIdLength;
  public int smpCnt;
  public int confRev;
  public int smpSynch;
  public int smpRate;
  public int smpMod;
  public int channels;

  int samplesOffset;

  Asdu() {}

  /** A channel, from 0, with its value in the upper half and its quality in the lower. */
  public long channel(byte[] frame, int channel) {
    return (long) LONG.get(frame, samplesOffset + 8 * channel);
  }
}
