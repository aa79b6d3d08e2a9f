package io.faultline.ingest.capture;

import io.faultline.ingest.InputException;
import java.util.List;
import java.util.Locale;
import org.pcap4j.core.BpfProgram;
import org.pcap4j.core.NotOpenException;
import org.pcap4j.core.PcapHandle;
import org.pcap4j.core.PcapNativeException;
import org.pcap4j.core.PcapNetworkInterface;
import org.pcap4j.core.Pcaps;

/** Opens interfaces for sampled values, and says what to do when that fails. */
final class Libpcap {
  static final int SNAP_BYTES = 1600;

  /** About 16,000 frames. In immediate mode the default buffer holds 32. */
  private static final int BUFFER_BYTES = 32 << 20;

  /** Sampled values, and whatever has a tag that could hide them. The decoder looks behind tags. */
  static final String FILTER =
      "ether proto 0x88ba or ether proto 0x892f"
          + " or ether proto 0x8100 or ether proto 0x88a8 or ether proto 0x9100";

  private static final int NO_SUCH_DEVICE = -5;
  private static final int PERMISSION_DENIED = -8;
  private static final int NOT_UP = -9;
  private static final int PROMISCUOUS_DENIED = -11;

  private Libpcap() {}

  static Tap open(String name) throws InputException {
    try {
      PcapHandle handle =
          new PcapHandle.Builder(name)
              .snaplen(SNAP_BYTES)
              .promiscuousMode(
                  name.equals("any") // which is no real interface, and has no such mode
                      ? PcapNetworkInterface.PromiscuousMode.NONPROMISCUOUS
                      : PcapNetworkInterface.PromiscuousMode.PROMISCUOUS)
              .immediateMode(true)
              .bufferSize(BUFFER_BYTES)
              .timestampPrecision(PcapHandle.TimestampPrecision.NANO)
              .build();
      return configured(name, handle);
    } catch (PcapNativeException e) {
      throw new InputException(explain(name, e), e);
    } catch (LinkageError e) {
      throw new InputException(explain(e), e);
    }
  }

  private static Tap configured(String name, PcapHandle handle) throws InputException {
    try {
      handle.setFilter(FILTER, BpfProgram.BpfCompileMode.OPTIMIZE);
      handle.setBlockingMode(PcapHandle.BlockingMode.NONBLOCKING);
      return Tap.of(handle);
    } catch (PcapNativeException | NotOpenException e) {
      handle.close();
      throw new InputException(
          "interface "
              + name
              + " cannot carry sampled values ("
              + e.getMessage()
              + "). Name an"
              + " Ethernet port.",
          e);
    }
  }

  /** Whether the interface exists and may be read, but is switched off. */
  static boolean isDown(InputException refusal) {
    return refusal.getCause() instanceof PcapNativeException cause && code(cause) == NOT_UP;
  }

  static String down(String name) {
    return "interface " + name + " is down. Check its cable, or run: ip link set " + name + " up";
  }

  static String explain(String name, PcapNativeException e) {
    return switch (code(e)) {
      case NO_SUCH_DEVICE -> missing(name, interfaces());
      case NOT_UP -> down(name);
      case PERMISSION_DENIED, PROMISCUOUS_DENIED -> {
        // The privilege is checked first, so a misspelt name ends here too.
        List<String> names = interfaces();
        yield !names.isEmpty() && !names.contains(name)
            ? missing(name, names)
            : "no privilege to capture on "
                + name
                + ". It takes CAP_NET_RAW: use sudo, or the packaged service, which has it.";
      }
      default -> "interface " + name + " cannot be opened: " + e.getMessage();
    };
  }

  private static String explain(LinkageError e) {
    String cause = String.valueOf(e.getMessage() == null ? e.getCause() : e.getMessage());
    if (cause.toLowerCase(Locale.ROOT).contains("pcap")) {
      return "live capture needs libpcap, which was not found. Install it (on Debian or Ubuntu:"
          + " sudo apt install libpcap0.8; on Red Hat: sudo dnf install libpcap). Captures in"
          + " files are read without it.";
    }
    return "live capture could not load its native bridge ("
        + cause.lines().findFirst().orElse("")
        + "). Give it a folder that may be written and executed, with"
        + " FAULTLINE_JAVA_OPTS=-Djna.tmpdir=FOLDER.";
  }

  private static int code(PcapNativeException e) {
    return e.getReturnCode() == null ? 0 : e.getReturnCode();
  }

  private static String missing(String name, List<String> names) {
    return "there is no interface "
        + name
        + ". This machine has: "
        + String.join(", ", names)
        + ".";
  }

  private static List<String> interfaces() {
    try {
      return Pcaps.findAllDevs().stream()
          .filter(device -> !device.getLinkLayerAddresses().isEmpty())
          .map(PcapNetworkInterface::getName)
          .toList();
    } catch (PcapNativeException e) {
      return List.of();
    }
  }
}
