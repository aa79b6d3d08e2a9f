package io.faultline.ingest.capture;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.pcap4j.core.PcapHandle;

/**
 * Calls {@code pcap_next_ex} on Pcap4J's handle, because each of Pcap4J's own reads allocates.
 *
 * <pre>
 * pcap_pkthdr on 64-bit Linux: seconds 8 | fraction 8 | bytes captured 4 | bytes sent 4
 * </pre>
 */
final class DirectTap extends Tap {
  static final boolean SUPPORTED =
      Platform.isLinux()
          && Platform.is64Bit()
          && ByteOrder.nativeOrder() == ByteOrder.LITTLE_ENDIAN;

  private static final Pointer ADDRESSES = new Pointer(0);

  /** Where libpcap leaves the addresses of the header and of the frame. */
  private final Memory results = new Memory(16);

  private final ByteBuffer resultView = results.getByteBuffer(0, 16);
  private final long[] header = new long[3];
  private final long pcap;
  private final long tickNs;
  private final int descriptor;

  DirectTap(PcapHandle handle) {
    super(handle);
    pcap = addressOf(handle);
    tickNs = handle.getTimestampPrecision() == PcapHandle.TimestampPrecision.NANO ? 1 : 1000;
    descriptor = Calls.pcap_get_selectable_fd(pcap);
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
    long at = Pointer.nativeValue(results);
    int status = Calls.pcap_next_ex(pcap, at, at + 8);
    if (status <= 0) {
      return status == 0 ? Read.NOTHING : Read.ENDED;
    }
    ADDRESSES.read(resultView.getLong(0), header, 0, header.length);
    capturedNs = header[0] * 1_000_000_000L + header[1] * tickNs;
    length = Math.min((int) header[2], bytes.length);
    ADDRESSES.read(resultView.getLong(8), bytes, 0, length);
    return Read.FRAME;
  }

  @Override
  int descriptor() {
    return descriptor;
  }

  private static final class Calls {
    static {
      Native.register(Calls.class, System.getProperty("org.pcap4j.core.pcapLibName", "pcap"));
    }

    static native int pcap_next_ex(long pcap, long header, long frame);

    static native int pcap_get_selectable_fd(long pcap);
  }
}
