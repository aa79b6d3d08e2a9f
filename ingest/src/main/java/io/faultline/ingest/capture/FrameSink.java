package io.faultline.ingest.capture;

/** Takes captured frames on one thread. The bytes are reused once the call returns. */
@FunctionalInterface
public interface FrameSink {
  /** The link type of Ethernet. */
  int ETHERNET = 1;

  /** The link type of a Linux cooked capture. */
  int COOKED = 113;

  /** The link type of a Linux cooked capture, version 2. */
  int COOKED_2 = 276;

  /** Takes one frame, with its capture stamp since 1970. */
  void frame(byte[] bytes, int offset, int length, int linkType, long capturedNs);
}
