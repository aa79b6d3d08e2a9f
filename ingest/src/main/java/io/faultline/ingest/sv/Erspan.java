package io.faultline.ingest.sv;

/**
 * Finds the Ethernet frame that a switch has mirrored through a GRE tunnel.
 *
 * <pre>
 * IPv4 or IPv6 | GRE 4, and 4 more for each of its sum, key and number | ERSPAN 0, 8, 12 or 20 | frame
 * </pre>
 */
final class Erspan {
  static final int NONE = -1;

  private static final int IPV4 = 0x0800;
  private static final int IPV6 = 0x86DD;
  private static final int GRE = 47;
  private static final int OPTIONAL_WORDS = 0xB0;
  private static final int NUMBERED = 0x10;
  private static final int TYPE_1_OR_2 = 0x88BE;
  private static final int TYPE_3 = 0x22EB;
  private static final int BRIDGED = 0x6558;

  /** Less than any mirrored frame, and more than any header that is read here. */
  private static final int LEAST_BYTES = 40;

  private Erspan() {}

  /** Where the frame starts inside the packet at {@code at}; {@link #NONE} if it holds none. */
  static int frameAt(byte[] bytes, int ethertype, int at, int end) {
    int gre = at + LEAST_BYTES > end ? NONE : greAt(bytes, ethertype, at);
    if (gre == NONE || gre + LEAST_BYTES > end) {
      return NONE;
    }
    int header = gre + 4 + 4 * Integer.bitCount(bytes[gre] & OPTIONAL_WORDS);
    return switch (SvParser.u16(bytes, gre + 2)) {
      case TYPE_1_OR_2 -> (bytes[gre] & NUMBERED) == 0 ? header : header + 8;
      case TYPE_3 -> header + ((bytes[header + 11] & 1) == 0 ? 12 : 20);
      case BRIDGED -> header;
      default -> NONE;
    };
  }

  private static int greAt(byte[] bytes, int ethertype, int at) {
    if (ethertype == IPV6) {
      return bytes[at + 6] == GRE ? at + 40 : NONE;
    }
    boolean firstFragment = (SvParser.u16(bytes, at + 6) & 0x1FFF) == 0;
    return ethertype == IPV4 && bytes[at + 9] == GRE && firstFragment
        ? at + 4 * (bytes[at] & 0xF)
        : NONE;
  }
}
