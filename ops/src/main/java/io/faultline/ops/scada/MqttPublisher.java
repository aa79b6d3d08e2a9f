package io.faultline.ops.scada;

import io.faultline.ingest.InputException;
import io.faultline.ops.event.Event;
import io.faultline.ops.store.Announcement;
import io.faultline.ops.store.StoreReader;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.jspecify.annotations.Nullable;

/**
 * Delivers every record to a broker at least once and in order, on one thread. Records come from
 * memory, so that a {@code first} never waits for the disk. The store is read only after a start or
 * an overflow, from the last record that the broker is known to have.
 */
public final class MqttPublisher implements AutoCloseable {
  /** The name under which the store keeps how far the broker has got. */
  public static final String CURSOR = "mqtt";

  private static final int PAGE = 200;
  private static final int REMEMBERED = 4096;
  private static final long RETRY_MS = 2000;

  private final Broker broker;
  private final @Nullable StoreReader store;
  private final LongConsumer delivered;
  private final LongSupplier overflows;

  /** Firsts are announced before they have a sequence number, so they are told apart by id. */
  private final Set<String> firstsSent = new LinkedHashSet<>();

  private long cursor = -1;
  private long overflowsSeen = -1;
  private long retryAtNs = System.nanoTime();
  private String statusSent = "";
  private volatile @Nullable String problem;
  private volatile boolean closed;

  /**
   * Makes a publisher, which connects at its first call.
   *
   * @param delivered told each new value of the cursor; must not wait
   * @param overflows how many records the queue before this publisher has dropped
   */
  public MqttPublisher(
      Broker broker, @Nullable StoreReader store, LongConsumer delivered, LongSupplier overflows) {
    this.broker = broker;
    this.store = store;
    this.delivered = delivered;
    this.overflows = overflows;
  }

  /** Returns when the broker has the record, however long that takes. */
  public void publish(Announcement announcement) throws InterruptedException {
    while (!closed) {
      try {
        catchUp();
        send(announcement);
        problem = null;
        return;
      } catch (MqttException e) {
        fail(e);
        Thread.sleep(RETRY_MS);
      }
    }
  }

  /** Keeps the connection up and the retained status current. */
  public void maintain(String status) {
    if (closed || System.nanoTime() - retryAtNs < 0) {
      return;
    }
    try {
      if (!broker.isConnected() || !status.equals(statusSent)) {
        broker.send("status", status, true);
        statusSent = status;
      }
      catchUp();
      problem = null;
    } catch (MqttException e) {
      fail(e);
    }
  }

  /** Why records are not getting through; null when they are. */
  public @Nullable String problem() {
    return problem;
  }

  public boolean isConnected() {
    return broker.isConnected();
  }

  private void fail(MqttException failure) {
    problem = broker.explain(failure);
    statusSent = "";
    retryAtNs = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(RETRY_MS);
  }

  private void catchUp() throws MqttException {
    long overflowsNow = overflows.getAsLong();
    if (store == null || overflowsNow == overflowsSeen) {
      return;
    }
    try {
      cursor = cursor < 0 ? store.cursor(CURSOR) : cursor;
      List<StoreReader.Row> rows;
      do {
        rows = store.liveAfter(cursor, PAGE);
        for (StoreReader.Row row : rows) {
          send(new Announcement(row.event(), row.seq(), false));
          advance(row.seq());
        }
      } while (rows.size() == PAGE);
      overflowsSeen = overflowsNow;
    } catch (InputException ignored) {
      // The store raises its own alarm. New records still go out, and the cursor waits.
    }
  }

  private void send(Announcement announcement) throws MqttException {
    Event event = announcement.event();
    boolean first = event.stage() == Event.Stage.FIRST;
    long seq = announcement.seq();
    if ((first && firstsSent.contains(event.id())) || (seq > 0 && seq <= cursor)) {
      return;
    }
    if (!broker.isConnected()) {
      statusSent = "";
    }
    broker.send("events/" + Broker.level(event.feeder()), announcement.json().toString(), false);
    if (first && firstsSent.add(event.id()) && firstsSent.size() > REMEMBERED) {
      firstsSent.remove(firstsSent.iterator().next());
    }
    if (seq > 0 && overflowsSeen == overflows.getAsLong()) {
      advance(seq);
    }
  }

  private void advance(long seq) {
    cursor = seq;
    delivered.accept(seq);
  }

  @Override
  public void close() {
    closed = true;
    broker.disconnect();
  }
}
