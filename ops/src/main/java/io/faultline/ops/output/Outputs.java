package io.faultline.ops.service;

import io.faultline.ingest.InputException;
import io.faultline.ops.event.Event;
import io.faultline.ops.metrics.Health;
import io.faultline.ops.metrics.Health.Alarm;
import io.faultline.ops.metrics.Meters;
import io.faultline.ops.scada.Broker;
import io.faultline.ops.scada.MmsServer;
import io.faultline.ops.scada.MqttPublisher;
import io.faultline.ops.site.Site;
import io.faultline.ops.store.Announcement;
import io.faultline.ops.store.Backlog;
import io.faultline.ops.store.StoreReader;
import io.faultline.ops.web.EventLog;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Hands each record to every output. All are added before the first record comes. */
final class Outputs implements Consumer<Event>, AutoCloseable {
  private static final long QUEUE_BYTES = 1 << 20;
  private static final long PAGE_QUEUE_BYTES = 8 << 20;
  private static final long LOW_SPACE_BYTES = 64 << 20;
  private static final long STALLED_MS = 5000;
  private static final long CLOSING_MS = 1000;

  private final Site site;
  private final List<Outlet<Announcement>> outlets = new ArrayList<>();
  private final List<Runnable> closers = new ArrayList<>();
  private @Nullable DataFolder folder;
  private @Nullable Recorder recorder;
  private @Nullable MqttPublisher mqtt;
  private @Nullable Outlet<Announcement> page;

  Outputs(Site site) {
    this.site = site;
  }

  /** Comes before the outputs that read the store. */
  void addStore(DataFolder opened) {
    folder = opened;
    recorder = new Recorder(opened, this::announce);
  }

  void addConsole(Consumer<Announcement> printer) {
    add("stdout", queue(QUEUE_BYTES), printer::accept);
  }

  EventLog addPage() {
    EventLog log = new EventLog(site, reader());
    Recorder writer = recorder;
    Runnable tidy =
        () -> {
          if (writer != null && writer.outlet().waiting() == 0) {
            log.backlogStored();
          }
        };
    page = add("page", queue(PAGE_QUEUE_BYTES), Outlet.sink(log::add, tidy));
    return log;
  }

  void addMms(InetSocketAddress address, boolean testMode, Supplier<Health> health)
      throws InputException {
    MmsServer server;
    try {
      server =
          new MmsServer(site, address, testMode, folder == null ? List.of() : folder.lastFaults());
    } catch (IOException e) {
      throw Address.cannotListen("--mms", address, e);
    }
    closers.add(server::close);
    add(
        "mms",
        queue(QUEUE_BYTES),
        Outlet.sink(next -> server.publish(next.event()), () -> server.show(health.get())));
  }

  void addMqtt(Broker broker, Supplier<Health> health) {
    Backlog<Announcement> queue = queue(QUEUE_BYTES);
    MqttPublisher publisher =
        new MqttPublisher(
            broker, reader(), folder == null ? seq -> {} : folder::delivered, queue::dropped);
    mqtt = publisher;
    closers.add(publisher::close);
    add(
        "mqtt",
        queue,
        Outlet.sink(publisher::publish, () -> publisher.maintain(health.get().status())));
  }

  /** Starts the threads. */
  void start() {
    outlets.forEach(Outlet::start);
  }

  private @Nullable StoreReader reader() {
    if (folder == null) {
      return null;
    }
    StoreReader reader = folder.reader();
    closers.add(reader::close);
    return reader;
  }

  private static Backlog<Announcement> queue(long bytes) {
    return Backlog.ofEvents(bytes, Announcement::event);
  }

  private Outlet<Announcement> add(
      String name, Backlog<Announcement> queue, Outlet.Sink<Announcement> sink) {
    Outlet<Announcement> outlet = new Outlet<>(name, queue, sink);
    outlets.add(outlet);
    return outlet;
  }

  @Override
  public void accept(Event event) {
    if (recorder == null) {
      announce(Announcement.of(event));
    } else {
      recorder.accept(event);
    }
  }

  private void announce(Announcement announcement) {
    Announcement light = announcement.light();
    for (Outlet<Announcement> outlet : outlets) {
      outlet.offer(outlet.equals(page) && announcement.seq() == 0 ? announcement : light);
    }
  }

  private List<Outlet<?>> all() {
    List<Outlet<?>> all = new ArrayList<>(outlets);
    if (recorder != null) {
      all.add(recorder.outlet());
    }
    return all;
  }

  void register(Meters meters) {
    all().forEach(outlet -> meters.output(outlet.name(), outlet::waiting, outlet::dropped));
    if (recorder != null && folder != null) {
      Recorder writer = recorder;
      meters.store(() -> writer.problem() == null, writer::stored, folder::freeBytes);
    }
    if (mqtt != null) {
      meters.mqtt(mqtt::isConnected);
    }
  }

  List<Alarm> alarms() {
    List<Alarm> alarms = new ArrayList<>(storeAlarms());
    String broker = mqtt == null ? null : mqtt.problem();
    if (broker != null) {
      alarms.add(new Alarm("mqtt", broker + " Events are sent when it is back.", false));
    }
    for (Outlet<?> outlet : all()) {
      String name = outlet.name();
      if (alarms.stream().anyMatch(alarm -> alarm.subject().equals(name))) {
        continue;
      }
      if (outlet.defect() != null) {
        String text = "The %s output failed, which is a defect; please report it: %s";
        alarms.add(new Alarm(name, text.formatted(name, outlet.defect()), name.equals("store")));
      } else if (outlet.busyMs() > STALLED_MS) {
        alarms.add(
            new Alarm(name, "The " + name + " output has stalled: nothing reads it.", false));
      }
    }
    return alarms;
  }

  private List<Alarm> storeAlarms() {
    if (recorder == null || folder == null) {
      return List.of();
    }
    String problem = recorder.problem();
    if (problem != null) {
      String text =
          "Events are not being stored: %s Faults are still located. Records waiting: %d.";
      return List.of(
          new Alarm("store", text.formatted(problem, recorder.outlet().waiting()), true));
    }
    if (folder.freeBytes() < LOW_SPACE_BYTES) {
      String text = "The disk of %s is nearly full: %d MiB are left. Free some space.";
      return List.of(new Alarm("disk", text.formatted(folder, folder.freeBytes() >> 20), false));
    }
    return List.of();
  }

  /** How many records have not reached the store. */
  long unstored() {
    return recorder == null ? 0 : recorder.outlet().waiting() + recorder.outlet().dropped();
  }

  /** Delivers what is queued, waiting only so long for each output. */
  @Override
  public void close() {
    if (recorder != null) {
      recorder.finishAnnouncing();
    }
    outlets.forEach(Outlet::finish);
    outlets.forEach(outlet -> outlet.close(CLOSING_MS));
    closers.forEach(Runnable::run);
    if (recorder != null) {
      recorder.close();
    }
  }
}
