package io.faultline.ingest.capture;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.pcap4j.core.PcapHandle;

/**
 * Reads Pcap4J's handle directly, because each of Pcap4J's own reads allocates. A native call costs
 * more than a frame's decoding, so libpcap is asked to dump a whole batch into a file in memory.
 *
 * <pre>
 * record: seconds 4 | fraction 4 | bytes captured 4 | bytes sent 4 | frame
 * </pre>
 */
final class DirectTap extends Tap {
  static final boolean SUPPORTED =
      Platform.isLinux()
          && Platform.is64Bit()
          && ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN;

  private static final int BATCH = 128;
  private static final int HEADER_BYTES = 16;

  /** With room for the zero byte that a file in memory ends with. */
  private static final int FILE_BYTES = BATCH * (HEADER_BYTES + Libpcap.SNAP_BYTES) + 1;

  private static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private final Memory memory = new Memory(FILE_BYTES);
  private final ByteBuffer view = memory.getByteBuffer(0, FILE_BYTES);
  private final long file;
  private final long dumper;
  private int next;
  private int end;
  private final long pcap;
  private final long tickNs;
  private final int descriptor;

  DirectTap(PcapHandle handle) {
    super(handle);
    pcap = addressOf(handle);
    tickNs = handle.getTimestampPrecision() == PcapHandle.TimestampPrecision.NANO ? 1 : 1000;
    descriptor = Calls.pcap_get_selectable_fd(pcap);
    bytes = new byte[FILE_BYTES];
    file = MemoryFile.fmemopen(Pointer.nativeValue(memory), FILE_BYTES, "w");
    dumper = file == 0 ? 0 : Calls.pcap_dump_fopen(pcap, file);
    if (dumper == 0) {
      throw new LinkageError("the C library cannot open a file in memory");
    }
    MemoryFile.rewind(file);
  }

  private static long addressOf(PcapHandle handle) {
    try {
      Field field = PcapHandle.class.getDeclaredField("handle");
      field.setAccessible(true);
      return Pointer.nativeValue((Pointer) field.get(handle));
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("this Pcap4J is not the one that Faultline was built with", e);
    }
  }

  @Override
  Read next() {
    if (next == end) {
      int frames = Calls.pcap_dispatch(pcap, BATCH, Calls.PCAP_DUMP, dumper);
      if (frames <= 0) {
        return frames == 0 ? Read.NOTHING : Read.ENDED;
      }
      next = 0;
      end = (int) MemoryFile.ftell(file);
      MemoryFile.rewind(file); // which also flushes it
      view.get(0, bytes, 0, end);
    }
    capturedNs = Integer.toUnsignedLong(word(0)) * 1_000_000_000L + word(4) * tickNs;
    length = word(8);
    offset = next + HEADER_BYTES;
    next = offset + length;
    return Read.FRAME;
  }

  private int word(int at) {
    return (int) INT.get(bytes, next + at);
  }

  @Override
  void close() {
    Calls.pcap_dump_close(dumper);
    super.close();
  }

  @Override
  int descriptor() {
    return descriptor;
  }

  private static final class Calls {
    private static final NativeLibrary LIBRARY =
        NativeLibrary.getInstance(System.getProperty("org.pcap4j.core.pcapLibName", "pcap"));
    static final long PCAP_DUMP = Pointer.nativeValue(LIBRARY.getFunction("pcap_dump"));

    static {
      Native.register(Calls.class, LIBRARY);
    }

    static native int pcap_dispatch(long pcap, int frames, long callback, long argument);

    static native long pcap_dump_fopen(long pcap, long file);

    static native void pcap_dump_close(long dumper);

    static native int pcap_get_selectable_fd(long pcap);
  }

  private static final class MemoryFile {
    static {
      Native.register(MemoryFile.class, Platform.C_LIBRARY_NAME);
    }

    static native long fmemopen(long memory, long size, String mode);

    static native long ftell(long file);

    static native void rewind(long file);
  }
}
