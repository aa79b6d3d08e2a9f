package io.faultline.ops.service;

import io.faultline.ingest.InputException;
import io.faultline.ops.event.Event;
import io.faultline.ops.live.LiveEngine;
import io.faultline.ops.live.LiveOptions;
import io.faultline.ops.metrics.Health;
import io.faultline.ops.metrics.Meters;
import io.faultline.ops.output.ConsoleOutput;
import io.faultline.ops.output.DataFolder;
import io.faultline.ops.output.Outlet;
import io.faultline.ops.output.Output;
import io.faultline.ops.output.Outputs;
import io.faultline.ops.scada.MmsServer;
import io.faultline.ops.scada.MqttPublisher;
import io.faultline.ops.site.Site;
import io.faultline.ops.store.Announcement;
import io.faultline.ops.store.Backlog;
import io.faultline.ops.store.StoreReader;
import io.faultline.ops.text.Plain;
import io.faultline.ops.web.EventLog;
import io.faultline.ops.web.Routes;
import io.faultline.ops.web.WebServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The engine and its outputs, until it is closed. */
public final class Service implements AutoCloseable {
  private static final long LOG_CHARACTERS = 256 << 10;
  private static final long CLOSING_MS = 1000;

  private final Site site;
  private final Consumer<Announcement> records;
  private Outputs outputs = new Outputs(null, this::health);
  private final Outlet<String> log;
  private volatile @Nullable LiveEngine engine;
  private volatile boolean watching;
  private @Nullable Meters meters;
  private @Nullable WebServer web;

  /**
   * Prepares a service that does nothing yet. Either consumer may block.
   *
   * @param records standard output
   * @param lines standard error
   */
  public Service(Site site, Consumer<Announcement> records, Consumer<String> lines) {
    this.site = site;
    this.records = records;
    AlarmLog alarms = new AlarmLog(this::say);
    Runnable review =
        () -> {
          if (watching) {
            alarms.review(health().alarms());
          }
        };
    Backlog<String> queue = new Backlog<>(LOG_CHARACTERS, String::length, line -> true);
    log = new Outlet<>("log", queue, Outlet.sink(lines::accept, review));
  }

  /** Returns once it is listening. Whatever can be refused is opened before the long warm-up. */
  public void start(LiveOptions options, Settings settings) throws InputException {
    log.start();
    if (settings.data() != null) {
      outputs = new Outputs(new DataFolder(settings.data(), site), this::health);
    }
    outputs.add(new ConsoleOutput(records));
    if (settings.mms() != null) {
      outputs.add(mms(settings.mms(), options.testMode()));
    }
    if (settings.mqtt() != null) {
      outputs.add(new MqttPublisher(settings.mqtt()));
    }
    if (settings.http() != null) {
      serve(settings.http(), options.testMode());
    }
    outputs.start();
    LiveEngine started = LiveEngine.start(site, options, this::accept, this::warn);
    engine = started;
    if (meters != null) {
      meters.engine(started::health);
    }
    advise(options, settings);
    say("listening");
    watching = true;
  }

  private Output mms(InetSocketAddress address, boolean testMode) throws InputException {
    StoreReader store = outputs.reader();
    List<StoreReader.LastFault> earlier = List.of();
    try {
      earlier = store == null ? earlier : store.lastLiveFaults();
    } catch (InputException ignored) {
      // The disk is full. That must not stop the start, and it raises its alarm at once.
    }
    try {
      return new MmsServer(site, address, testMode, earlier);
    } catch (IOException e) {
      throw Address.cannotListen("--mms", address, e);
    }
  }

  private void serve(Settings.Http http, boolean testMode) throws InputException {
    Meters made = new Meters(site);
    meters = made;
    EventLog events = new EventLog(site, outputs.reader());
    outputs.add(new PageOutput(events, outputs::storeIsCurrent));
    Routes routes = new Routes(events, new Routes.Monitor(this::health, made::scrape, testMode));
    outputs.register(made);
    made.output(log.name(), log::waiting, log::dropped);
    web = PageServer.open(http, routes);
  }

  private void advise(LiveOptions options, Settings settings) {
    Settings.Http http = settings.http();
    if (http != null && http.tls == null && !http.address.getAddress().isLoopbackAddress()) {
      warn("the token crosses the network in the clear. Add --http-cert and --http-key.");
    }
    if (settings.data() == null && (http != null || settings.mqtt() != null)) {
      warn("without --data, events are only in memory, and a restart loses them.");
    }
    if (options.testMode()) {
      warn("test mode: a test set's frames take the place of the real ones.");
    }
    if (web != null) {
      say("The page is at " + web.url());
    }
  }

  private void accept(Event event) {
    outputs.accept(event);
    if (meters != null) {
      meters.count(event);
    }
  }

  private Health health() {
    LiveEngine current = engine;
    return current == null ? Health.starting(site) : Health.of(current.health(), outputs.alarms());
  }

  private void warn(String warning) {
    say("warning: " + warning);
  }

  private void say(String line) {
    log.offer(Plain.line(line));
  }

  /** Gives open events their last record, and each output a short time to deliver it. */
  @Override
  public void close() {
    watching = false;
    LiveEngine current = engine;
    if (current != null) {
      current.close();
    }
    if (web != null) {
      web.close();
    }
    outputs.close();
    if (outputs.unstored() > 0) {
      warn(
          "records that could not be stored, and are only on standard output: "
              + outputs.unstored());
    }
    log.close(CLOSING_MS);
  }
}
