package io.faultline.ops.scada;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.UUID;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.jspecify.annotations.Nullable;

/** One MQTT broker and the connection to it, which is made when it is needed. */
public final class Broker {
  private static final int QOS = 1;
  private static final int TIMEOUT_S = 10;
  private static final int KEEPALIVE_S = 20;

  /** Held, because the logging system forgets the level of a logger that nobody holds. */
  private static final Logger LIBRARY_LOG = Logger.getLogger("org.eclipse.paho");

  private final String uri;
  private final String topic;
  private final MqttConnectOptions options = new MqttConnectOptions();

  /** Two services that shared an id would throw each other off the broker. */
  private final String clientId = "faultline-" + UUID.randomUUID().toString().substring(0, 8);

  private volatile @Nullable MqttClient client;

  /**
   * Describes a broker, without connecting.
   *
   * @param tls null for a plain connection
   * @param topic what every topic begins with
   */
  public Broker(
      String hostAndPort,
      @Nullable SSLContext tls,
      @Nullable String user,
      @Nullable String password,
      String topic) {
    LIBRARY_LOG.setLevel(Level.OFF); // Every failure becomes an alarm in our own words.
    this.uri = (tls == null ? "tcp://" : "ssl://") + hostAndPort;
    this.topic = topic;
    options.setMqttVersion(MqttConnectOptions.MQTT_VERSION_3_1_1);
    options.setConnectionTimeout(TIMEOUT_S);
    options.setKeepAliveInterval(KEEPALIVE_S);
    options.setWill(topic + "/status", "offline".getBytes(UTF_8), QOS, true);
    if (tls != null) {
      options.setSocketFactory(tls.getSocketFactory());
      options.setHttpsHostnameVerificationEnabled(true);
    }
    if (user != null) {
      options.setUserName(user);
    }
    if (password != null) {
      options.setPassword(password.toCharArray());
    }
  }

  /** A name as one level of a topic, with no separator or wildcard in it. */
  public static String level(String name) {
    return name.replaceAll("[^\\p{L}\\p{N}._-]|[^\\x00-\\uFFFF]", "_");
  }

  boolean isConnected() {
    MqttClient current = client;
    return current != null && current.isConnected();
  }

  /** Returns when the broker has acknowledged the message. */
  void send(String subtopic, String payload, boolean retained) throws MqttException {
    try {
      connection().publish(topic + "/" + subtopic, payload.getBytes(UTF_8), QOS, retained);
    } catch (MqttException e) {
      disconnect();
      throw e;
    }
  }

  private MqttClient connection() throws MqttException {
    MqttClient current = client;
    if (current == null || !current.isConnected()) {
      disconnect();
      current = new MqttClient(uri, clientId, new MemoryPersistence());
      client = current;
      current.setTimeToWait(TIMEOUT_S * 1000L);
      current.connect(options);
    }
    return current;
  }

  /** Hangs up without a goodbye, so that the broker publishes {@code offline}. */
  void disconnect() {
    MqttClient current = client;
    client = null;
    try {
      if (current != null) {
        // This ends its threads. Its close() frees only memory, and fails them while they end.
        current.disconnectForcibly(0, 1, false);
      }
    } catch (MqttException ignored) {
      // The socket is shut, and the client is not used again.
    }
  }

  /** A failure in words that name the cure and hold no secret. */
  String explain(MqttException failure) {
    Throwable cause = failure.getCause();
    int code = failure.getReasonCode();
    String why;
    if (code == MqttException.REASON_CODE_FAILED_AUTHENTICATION
        || code == MqttException.REASON_CODE_NOT_AUTHORIZED) {
      why = "refuses the login. Check --mqtt-user and the password";
    } else if (cause instanceof SSLException) {
      why = "fails the TLS check (" + cause.getMessage() + "). Check --mqtt-ca and the host name";
    } else {
      why = "cannot be reached (" + (cause == null ? failure : cause).getMessage() + ")";
    }
    return "The MQTT broker at " + uri + " " + why + ".";
  }
}
