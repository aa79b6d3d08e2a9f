package io.faultline.ingest.capture;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.pcap4j.core.NotOpenException;
import org.pcap4j.core.PcapHandle;
import org.pcap4j.core.PcapNativeException;
import org.pcap4j.core.RawPacketListener;

/** Reads through Pcap4J's own listener, which works on every system but allocates. */
final class PortableTap extends Tap implements RawPacketListener {
  PortableTap(PcapHandle handle) {
    super(handle);
  }

  @Override
  Read next() {
    try {
      return handle.dispatch(1, this) > 0 ? Read.FRAME : Read.NOTHING;
    } catch (PcapNativeException | NotOpenException | InterruptedException e) {
      return Read.ENDED; // Pcap4J throws the last for a broken loop, not for the thread
    }
  }

  @Override
  public void gotPacket(byte[] frame) {

    bytes = frame;
    length = frame.length;
    capturedNs = Instant.EPOCH.until(handle.getTimestamp().toInstant(), ChronoUnit.NANOS);
  }

  @Override
  int descriptor() {
    return -1;
  }
}
