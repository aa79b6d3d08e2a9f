package io.faultline.ingest.capture;

import org.pcap4j.core.PcapHandle;

/** Reads an open libpcap handle one frame at a time, without waiting. */
abstract class Tap {
  /** What a read gave. */
  enum Read {
    FRAME,
    NOTHING,
    /** The interface has gone, or the file has ended. */
    ENDED
  }

  final PcapHandle handle;
  final int linkType;
  byte[] bytes = {};
  int offset;
  int length;
  long capturedNs;

  Tap(PcapHandle handle) {
    this.handle = handle;
    linkType = handle.getDlt().value();
  }

  /** The tap that allocates nothing where it can be used, and Pcap4J's own elsewhere. */
  static Tap of(PcapHandle handle) {
    return DirectTap.SUPPORTED ? new DirectTap(handle) : new PortableTap(handle);
  }

  abstract Read next();

  /** What the system can wait on, or -1. */
  abstract int descriptor();

  void close() {
    handle.close();
  }
}
