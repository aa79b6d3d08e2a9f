package io.faultline.ops.alert;

import io.faultline.ops.output.OutputException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;

/** JSON, posted to an address. That address may be a secret, so no message quotes its path. */
public final class Webhook implements Messenger {
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private final URI url;
  private final @Nullable String token;
  private final HttpClient client;

  public Webhook(URI url, @Nullable String token, SSLContext tls) {
    this.url = url;
    this.token = token;
    client =
        HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .followRedirects(HttpClient.Redirect.NEVER)
            .connectTimeout(PATIENCE)
            .sslContext(tls)
            .build();
  }

  @Override
  public String name() {
    return "webhook";
  }

  @Override
  public void send(Alert alert) throws OutputException, InterruptedException {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(url)
            .timeout(PATIENCE)
            .header("Content-Type", "application/json")
            .header("Idempotency-Key", alert.id())
            .POST(HttpRequest.BodyPublishers.ofString(alert.json().toString()));
    if (token != null) {
      request.header("Authorization", "Bearer " + token);
    }
    int status;
    try {
      // The body is left unread, so that one which never ends cannot hold up the next alert.
      HttpResponse<InputStream> response =
          client.send(request.build(), HttpResponse.BodyHandlers.ofInputStream());
      response.body().close();
      status = response.statusCode();
    } catch (SSLException e) {
      throw failure(
          "cannot be trusted (" + e.getMessage() + "). Check its certificate and --webhook-ca.", e);
    } catch (IOException e) {
      throw failure("does not answer. Check --webhook and the network.", e);
    }
    if (status / 100 != 2) {
      String cure =
          status / 100 == 3
              ? "Give --webhook the address that it redirects to."
              : "Check --webhook, its token, and the receiver's log.";
      throw failure("answered with status " + status + ". " + cure, null);
    }
  }

  private OutputException failure(String what, @Nullable Throwable cause) {
    return new OutputException("The webhook at " + url.getHost() + " " + what, cause);
  }
}
