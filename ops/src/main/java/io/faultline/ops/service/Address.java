package io.faultline.ops.service;

import io.faultline.ingest.InputException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** HOST:PORT, as people type it. */
final class Address {
  private static final Pattern FORM =
      Pattern.compile("(?:(\\[[0-9A-Fa-f:.]+]|[A-Za-z0-9._-]*):)?(\\d{1,5})");
  private static final int LAST_PORT = 65_535;

  private Address() {}

  /**
   * Reads an address to listen on. A port alone means loopback, never every interface.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  static InetSocketAddress parse(String flag, String text) {
    Matcher parts = FORM.matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(2)) > LAST_PORT) {
      throw new IllegalArgumentException(
          flag + " is '" + text + "', but must be HOST:PORT, such as 127.0.0.1:8080");
    }
    String host = parts.group(1) == null || parts.group(1).isEmpty() ? "127.0.0.1" : parts.group(1);
    try {
      return new InetSocketAddress(InetAddress.getByName(host), Integer.parseInt(parts.group(2)));
    } catch (UnknownHostException e) {
      throw new IllegalArgumentException(
          flag + ": the host '" + host + "' is unknown. Give an address of this machine", e);
    }
  }

  static InputException cannotListen(String flag, InetSocketAddress address, IOException failure) {
    String cause = String.valueOf(failure.getMessage());
    String cure = "Give an address of this machine.";
    if (cause.contains("in use")) {
      cure = "Stop the program that has the port, or choose another.";
    } else if (cause.contains("denied")) {
      cure = "A port below 1024 needs CAP_NET_BIND_SERVICE: grant it, or choose a higher port.";
    }
    return new InputException(
        "%s: cannot listen on %s:%d (%s). %s"
            .formatted(flag, address.getHostString(), address.getPort(), cause, cure),
        failure);
  }
}
