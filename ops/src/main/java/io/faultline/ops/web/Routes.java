package io.faultline.ops.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.faultline.ingest.InputException;
import io.faultline.ops.metrics.Health;
import io.faultline.ops.store.Announcement;
import io.faultline.ops.store.Filter;
import io.faultline.ops.store.StoredEvent;
import io.faultline.ops.text.Plain;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** What each address answers. Routes are public, and never change their meaning. */
public final class Routes {
  /** The parts that only a live service has. */
  public record Monitor(Supplier<Health> health, Supplier<String> metrics, boolean testMode) {}

  private static final int DEFAULT_LIMIT = 200;
  private static final int LARGEST_LIMIT = 1000;
  private static final Pattern EVENT = Pattern.compile("/api/events/([^/]+)(/comtrade\\.zip)?");
  private static final List<String> FILTERS =
      List.of("id", "source", "feeder", "stage", "type", "since", "until", "limit");

  private final EventLog log;
  private final @Nullable Monitor monitor;
  private final EventView view;
  private final Throttle events = new Throttle();
  private final Throttle monitoring = new Throttle();

  /** With no monitor, the page is a viewer of recorded events. */
  public Routes(EventLog log, @Nullable Monitor monitor) {
    this.log = log;
    this.monitor = monitor;
    this.view = new EventView(log.site());
  }

  Reply answer(URI target) throws InterruptedException {
    String path = String.valueOf(target.getRawPath());
    // Monitoring has its own turn, so that a stuck disk cannot hide its own alarm.
    return path.startsWith("/api/events")
        ? events.run(() -> events(path, target.getRawQuery()))
        : monitoring.run(() -> other(path));
  }

  private Reply other(String path) {
    if (path.equals("/api/status")) {
      return Reply.json(200, StatusView.status(log, monitor));
    }
    if (monitor != null && path.equals("/healthz")) {
      Health health = monitor.health().get();
      return Reply.json(health.failing() ? 503 : 200, StatusView.health(health));
    }
    if (monitor != null && path.equals("/metrics")) {
      String type = "text/plain; version=0.0.4; charset=utf-8";
      return new Reply(200, type, monitor.metrics().get().getBytes(UTF_8));
    }
    return Assets.get(path).orElseGet(Routes::notFound);
  }

  private Reply events(String path, @Nullable String rawQuery) {
    try {
      Map<String, String> query = query(rawQuery);
      Matcher one = EVENT.matcher(path);
      if (one.matches()) {
        query.put("id", URLDecoder.decode(one.group(1).replace("+", "%2B"), UTF_8));
        return event(Filter.parse(query::get, 1), one.group(2) != null);
      }
      return path.equals("/api/events")
          ? list(Filter.parse(query::get, DEFAULT_LIMIT))
          : notFound();
    } catch (IllegalArgumentException e) {
      return Reply.text(400, Plain.line(String.valueOf(e.getMessage())));
    } catch (InputException | IOException e) {
      return Reply.text(500, Plain.line(String.valueOf(e.getMessage())));
    }
  }

  private Reply list(Filter filter) throws InputException {
    if (filter.limit() > LARGEST_LIMIT) {
      return Reply.text(400, "limit is at most " + LARGEST_LIMIT + ". Page back with until.");
    }
    ArrayNode json = JsonNodeFactory.instance.arrayNode();
    log.list(filter).forEach(found -> json.add(view.summary(found)));
    return Reply.json(200, json);
  }

  private Reply event(Filter filter, boolean download) throws InputException, IOException {
    List<Announcement> found = log.list(filter);
    Optional<StoredEvent> stored = found.isEmpty() ? Optional.empty() : log.load(found.get(0));
    if (stored.isEmpty()) {
      return Reply.text(404, "There is no such event.");
    }
    return download ? zip(stored.get()) : Reply.json(200, view.detail(found.get(0), stored.get()));
  }

  private static Reply zip(StoredEvent stored) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> file : stored.files().entrySet()) {
        zip.putNextEntry(new ZipEntry(stored.fileName() + file.getKey()));
        zip.write(file.getValue());
      }
    }
    return new Reply(200, "application/zip", bytes.toByteArray())
        .with("Content-Disposition", "attachment; filename=\"" + stored.fileName() + ".zip\"");
  }

  private static Map<String, String> query(@Nullable String raw) {
    Map<String, String> query = new HashMap<>();
    for (String pair : raw == null ? new String[0] : raw.split("&", -1)) {
      String[] parts = pair.split("=", 2);
      if (parts.length == 2 && !parts[1].isEmpty()) {
        if (!FILTERS.contains(parts[0])) {
          throw new IllegalArgumentException(parts[0] + " is not one of " + FILTERS);
        }
        query.put(parts[0], URLDecoder.decode(parts[1], UTF_8));
      }
    }
    return query;
  }

  private static Reply notFound() {
    return Reply.text(404, "There is nothing at this address.");
  }
}
