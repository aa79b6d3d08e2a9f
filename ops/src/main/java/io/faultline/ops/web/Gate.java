package io.faultline.ops.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.net.InetSocketAddress;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides whether a request may be answered at all. */
final class Gate {
  private static final int LONGEST_TARGET = 4096;
  private static final Pattern LOOPBACK =
      Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[::1]|\\[(0:){7}1]");

  private final InetSocketAddress address;
  private final byte @Nullable [] token;

  Gate(InetSocketAddress address, @Nullable String token) {
    if (token == null && !address.getAddress().isLoopbackAddress()) {
      throw new IllegalArgumentException("any address but loopback needs a token");
    }
    this.address = address;
    this.token = token == null ? null : token.getBytes(UTF_8);
  }

  /** The refusal, if there is one. */
  Optional<Reply> check(HttpExchange request) {
    Headers headers = request.getRequestHeaders();
    if (!List.of("GET", "HEAD").contains(request.getRequestMethod())) {
      return refuse(Reply.text(405, "Faultline is read-only.").with("Allow", "GET, HEAD"));
    }
    if (request.getRequestURI().toString().length() > LONGEST_TARGET) {
      return refuse(Reply.text(414, "The address is over " + LONGEST_TARGET + " characters."));
    }
    if (headers.containsKey("Transfer-Encoding")
        || !headers.getOrDefault("Content-Length", List.of("0")).equals(List.of("0"))) {
      return refuse(Reply.text(413, "No request has a body."));
    }
    if (address.getAddress().isLoopbackAddress() && !isOwnHost(headers.get("Host"))) {
      return refuse(Reply.text(403, "Open this page as localhost or 127.0.0.1."));
    }
    if (token != null
        && !MessageDigest.isEqual(token, offered(headers.getFirst("Authorization")))) {
      return refuse(
          Reply.text(401, "Give the token: as a Bearer token, or as the password of any user.")
              .with("WWW-Authenticate", "Basic realm=\"Faultline\", charset=\"UTF-8\""));
    }
    return Optional.empty();
  }

  private static Optional<Reply> refuse(Reply reply) {
    return Optional.of(reply.with("Connection", "close"));
  }

  /** Another site's name that resolves to loopback must not read events through a browser. */
  private boolean isOwnHost(@Nullable List<String> hosts) {
    if (hosts == null || hosts.size() != 1) {
      return false;
    }
    // Any port will do, since a tunnel may give the page another.
    String name = hosts.get(0).replaceFirst(":\\d{1,5}$", "").toLowerCase(Locale.ROOT);
    return LOOPBACK.matcher(name).matches() || name.equalsIgnoreCase(address.getHostString());
  }

  private static byte[] offered(@Nullable String authorization) {
    List<String> words = List.of(String.valueOf(authorization).strip().split(" +", 2));
    if (words.size() == 2 && words.get(0).equalsIgnoreCase("Bearer")) {
      return words.get(1).getBytes(UTF_8);
    }
    if (words.size() == 2 && words.get(0).equalsIgnoreCase("Basic")) {
      try {
        String login = new String(Base64.getDecoder().decode(words.get(1)), UTF_8);
        return login.substring(login.indexOf(':') + 1).getBytes(UTF_8);
      } catch (IllegalArgumentException notBase64) {
        return new byte[0];
      }
    }
    return new byte[0];
  }
}
