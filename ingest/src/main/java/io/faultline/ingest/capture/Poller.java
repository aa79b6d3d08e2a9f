package io.faultline.ingest.capture;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;

/**
 * Sleeps until any of several descriptors has a frame. On an idle link libpcap's own timeout never
 * fires, and it can wait on only one interface.
 *
 * <pre>
 * pollfd: descriptor 4 | events wanted 2 | events seen 2
 * </pre>
 */
final class Poller {
  private static final short POLLIN = 1;

  private final Memory entries;
  private final ByteBuffer view;
  private final int count;

  Poller(int count) {
    this.count = count;
    entries = new Memory(8L * count);
    view = entries.getByteBuffer(0, entries.size());
    for (int entry = 0; entry < count; entry++) {
      watch(entry, -1);
    }
    await(0); // on a busy link, the first fault would otherwise be the first to link this call
  }

  /** A negative descriptor is passed over. */
  void watch(int entry, int descriptor) {
    view.putInt(8 * entry, descriptor).putShort(8 * entry + 4, POLLIN);
  }

  void await(int timeoutMs) {
    Calls.poll(Pointer.nativeValue(entries), count, timeoutMs);
  }

  private static final class Calls {
    static {
      Native.register(Calls.class, Platform.C_LIBRARY_NAME);
    }

    static native int poll(long entries, long count, int timeoutMs);
  }
}
