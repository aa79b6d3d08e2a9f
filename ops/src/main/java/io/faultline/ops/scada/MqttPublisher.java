package io.faultline.ops.scada;

import io.faultline.ops.metrics.Health;
import io.faultline.ops.metrics.Meters;
import io.faultline.ops.output.Output;
import io.faultline.ops.output.OutputException;
import io.faultline.ops.store.Announcement;
import org.eclipse.paho.client.mqttv3.MqttException;

/** Publishes each record to a broker, and keeps a retained status there. */
public final class MqttPublisher implements Output {
  private final Broker broker;
  private String statusSent = "";

  /** Makes a publisher, which connects at its first call. */
  public MqttPublisher(Broker broker) {
    this.broker = broker;
  }

  @Override
  public String name() {
    return "mqtt";
  }

  @Override
  public boolean resumesFromStore() {
    return true;
  }

  @Override
  public void deliver(Announcement announcement) throws OutputException {
    String feeder = Broker.level(announcement.event().feeder());
    send("events/" + feeder, announcement.json().toString(), false);
  }

  @Override
  public void maintain(Health health) throws OutputException {
    String status = health.status();
    if (!broker.isConnected() || !status.equals(statusSent)) {
      send("status", status, true);
      statusSent = status;
    }
  }

  private void send(String subtopic, String payload, boolean retained) throws OutputException {
    if (!broker.isConnected()) {
      statusSent = "";
    }
    try {
      broker.send(subtopic, payload, retained);
    } catch (MqttException e) {
      throw new OutputException(broker.explain(e) + " Events are sent when it is back.", e);
    }
  }

  @Override
  public void register(Meters meters) {
    meters.mqtt(broker::isConnected);
  }

  @Override
  public void close() {
    broker.disconnect();
  }
}
