package io.faultline.ops.output;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** HOST:PORT, as people type it. */
public final class Address {
  private static final Pattern FORM =
      Pattern.compile("(?:(\\[[0-9A-Fa-f:.]+]|[A-Za-z0-9._-]*):)?(\\d{1,5})");
  private static final int LAST_PORT = 65_535;

  private Address() {}

  /**
   * Reads an address to listen on. A port alone means loopback, never every interface. A name that
   * is not known yet is left unresolved.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static InetSocketAddress parse(String flag, String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > LAST_PORT) {
      throw new IllegalArgumentException(
          flag + " is '" + text + "', but must be HOST:PORT, such as 127.0.0.1:8080");
    }
    String host = parts.group(1) == null || parts.group(1).isEmpty() ? "127.0.0.1" : parts.group(1);
    return new InetSocketAddress(host, Integer.parseInt(parts.group(2)));
  }

  /** Looks a name up again if it was not known before. */
  public static InetSocketAddress resolved(InetSocketAddress address) throws UnknownHostException {
    return address.isUnresolved()
        ? new InetSocketAddress(InetAddress.getByName(address.getHostString()), address.getPort())
        : address;
  }

  public static boolean isLoopback(InetSocketAddress address) {
    return !address.isUnresolved() && address.getAddress().isLoopbackAddress();
  }

  /** Whether the failure is that this machine does not have the address, as early in a boot. */
  public static boolean isAbsent(IOException failure) {
    return failure instanceof UnknownHostException
        || String.valueOf(failure.getMessage()).contains("assign");
  }

  /** The failure and its cure, in whole sentences. */
  public static String cannotListen(String flag, InetSocketAddress address, IOException failure) {
    String cause =
        failure instanceof UnknownHostException
            ? "the name is unknown"
            : String.valueOf(failure.getMessage());
    String cure = "Bring its interface up, or give an address of this machine.";
    if (cause.contains("in use")) {
      cure = "Stop the program that has the port, or choose another.";
    } else if (cause.contains("denied")) {
      cure = "A port below 1024 needs CAP_NET_BIND_SERVICE: grant it, or choose a higher port.";
    }
    return "%s: cannot listen on %s:%d (%s). %s"
        .formatted(flag, address.getHostString(), address.getPort(), cause, cure);
  }
}
