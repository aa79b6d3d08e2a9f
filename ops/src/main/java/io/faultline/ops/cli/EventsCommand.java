package io.faultline.ops.cli;

import io.faultline.ingest.InputException;
import io.faultline.ops.event.Event;
import io.faultline.ops.event.EventJson;
import io.faultline.ops.service.PageServer;
import io.faultline.ops.site.LengthUnit;
import io.faultline.ops.site.Site;
import io.faultline.ops.site.SiteException;
import io.faultline.ops.site.SiteReader;
import io.faultline.ops.store.Filter;
import io.faultline.ops.store.StoreReader;
import io.faultline.ops.store.StoreReader.Row;
import io.faultline.ops.store.StoredEvent;
import io.faultline.ops.text.EventCsv;
import io.faultline.ops.text.EventText;
import io.faultline.ops.text.Plain;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "events",
    sortOptions = false,
    description = "Lists and exports the stored events, each as its last record, the newest last.")
final class EventsCommand extends BaseCommand {
  @Option(names = "--data", required = true, paramLabel = "DIR", description = "The data folder.")
  private Path data;

  @Mixin private FilterOptions wanted;

  @Option(names = "--format", paramLabel = "FORMAT", description = "text (default), json or csv.")
  private Format format = Format.TEXT;

  @Option(names = "--units", paramLabel = "UNIT", description = "km, mi or ft, for text and csv.")
  private @Nullable LengthUnit units;

  @Option(
      names = "--export",
      paramLabel = "DIR",
      description = "Also writes each listed event's COMTRADE record, JSON and site file here.")
  private @Nullable Path export;

  @Option(
      names = "--backup",
      paramLabel = "DIR",
      description = "Copies the whole store into a new data folder, even while the service runs.")
  private @Nullable Path backup;

  @Option(
      names = "--http",
      paramLabel = "HOST:PORT",
      description = "Shows the whole store on the operator's page.")
  private @Nullable String http;

  @Override
  public Integer call() throws InputException, IOException, SiteException {
    Filter filter = filter();
    if (http != null) {
      PageServer.serveFolder(data, units, http, err()::println);
      return Exit.DONE;
    }
    try (StoreReader store = StoreReader.existing(data)) {
      if (backup != null) {
        err().println("Wrote " + Plain.line(store.backUp(backup).toString()));
        return Exit.DONE;
      }
      List<Row> rows = new ArrayList<>(store.list(filter));
      Collections.reverse(rows);
      print(rows, store);
      if (export != null) {
        export(rows, store, export);
      }
    }
    return Exit.DONE;
  }

  private Filter filter() {
    Filter filter;
    try {
      filter = wanted.filter();
    } catch (IllegalArgumentException e) {
      throw usage("--" + e.getMessage() + ".");
    }
    boolean partial = !filter.equals(Filter.ALL) || export != null;
    if ((backup != null && (partial || http != null)) || (http != null && partial)) {
      throw usage("--backup and --http each take the whole store, and do nothing else.");
    }
    return filter;
  }

  private void print(List<Row> rows, StoreReader store) throws InputException {
    if (format == Format.JSON) {
      rows.forEach(row -> out().println(EventJson.of(row.event())));
      return;
    }
    Optional<Site> newest =
        rows.isEmpty() ? Optional.empty() : site(rows.get(rows.size() - 1), store);
    LengthUnit unit = units != null ? units : newest.map(Site::lengthUnit).orElse(LengthUnit.KM);
    if (format == Format.CSV) {
      out().println(EventCsv.header(unit));
      rows.forEach(row -> out().println(EventCsv.row(row.event(), unit)));
    } else if (rows.isEmpty()) {
      err()
          .println("No event matches. Names and ids must match in letter case too; times are UTC.");
    } else {
      for (Row row : rows) {
        Event event = row.event();
        out()
            .println(
                rows.size() == 1 && newest.isPresent()
                    ? EventText.full(event, newest.get().withLengthUnit(unit))
                    : Plain.line(EventText.headline(event, unit)));
        out().println("  id " + Plain.line(event.id() + ", from " + event.source()));
      }
    }
  }

  private Optional<Site> site(Row row, StoreReader store) throws InputException {
    Optional<String> settings = store.settings(row);
    try {
      return settings.isEmpty()
          ? Optional.empty()
          : Optional.of(SiteReader.parse(settings.get(), "the stored site"));
    } catch (SiteException e) {
      warn(String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  private void export(List<Row> rows, StoreReader store, Path folder)
      throws InputException, IOException {
    Files.createDirectories(folder);
    Set<String> names = new HashSet<>();
    for (Row row : rows) {
      StoredEvent stored = store.load(row).orElse(null);
      if (stored != null) {
        // Two replayed files can hold events of one id.
        String name =
            stored.fileName() + (names.contains(stored.fileName()) ? "-" + row.seq() : "");
        names.add(name);
        for (Map.Entry<String, byte[]> file : stored.files().entrySet()) {
          Files.write(folder.resolve(name + file.getKey()), file.getValue());
        }
      }
    }
    String noun = names.size() == 1 ? " event to " : " events to ";
    err().println("Exported " + names.size() + noun + Plain.line(folder.toString()));
  }
}
