package io.faultline.ops.scada;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.faultline.ops.event.Event;
import io.faultline.ops.metrics.Health;
import io.faultline.ops.metrics.Meters;
import io.faultline.ops.output.Output;
import io.faultline.ops.output.OutputException;
import io.faultline.ops.site.Site;
import io.faultline.ops.store.Announcement;
import java.util.concurrent.TimeUnit;

/** Publishes each record to a broker, and keeps a retained status there. */
public final class MqttPublisher implements Output {
  /** The will of a connection under another id, as from a PC that was replaced, is not for long. */
  private static final long RESTATE_NS = TimeUnit.SECONDS.toNanos(60);

  private static final String STILL_LIVE =
      "The feeder is still live. This fault went out by itself, and warns of a fault to come.";

  private final Site site;
  private final BrokerLink link;
  private String statusSent = "";
  private long statusSentNs;

  /** Makes a publisher, which connects at its first call. */
  public MqttPublisher(Broker broker, Site site) {
    this.site = site;
    link = new BrokerLink(broker);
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
  public void deliver(Announcement announcement) throws OutputException, InterruptedException {
    Event event = announcement.event();
    ObjectNode json = announcement.json(site);
    if (event.isStrike()) {
      json.put("feeder_live", true).put("message", STILL_LIVE);
    }
    send("events/" + Broker.level(event.feeder()), json.toString(), false);
  }

  @Override
  public void maintain(Health health) throws OutputException, InterruptedException {
    String status = health.status();
    if (!link.isConnected()
        || !status.equals(statusSent)
        || System.nanoTime() - statusSentNs > RESTATE_NS) {
      statusSent = "";
      send(BrokerLink.STATUS, status, true);
      statusSent = status;
      statusSentNs = System.nanoTime();
    }
  }

  private void send(String subtopic, String payload, boolean retained)
      throws OutputException, InterruptedException {
    if (!link.isConnected()) {
      statusSent = "";
    }
    link.send(subtopic, payload, retained);
  }

  @Override
  public void register(Meters meters) {
    meters.mqtt(link::isConnected);
  }

  @Override
  public void close() {
    link.disconnect();
  }
}
