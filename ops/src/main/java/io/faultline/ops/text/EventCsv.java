package io.faultline.ops.text;

import io.faultline.locator.Method;
import io.faultline.ops.event.Event;
import io.faultline.ops.event.Event.Location;
import io.faultline.ops.event.Event.Place;
import io.faultline.ops.event.EventJson;
import io.faultline.ops.site.LengthUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Records as spreadsheet rows, one a record. Distances are in the unit that the header names. */
public final class EventCsv {
  /** Without it Excel reads UTF-8 names as a local code page. */
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private static final List<String> LOCATION_COLUMNS =
      List.of(
          "type",
          "distance_*",
          "low_*",
          "high_*",
          "from",
          "to",
          "offset_*",
          "other_places",
          "resistance_ohm",
          "duration_ms",
          "method");

  private EventCsv() {}

  /** The first line. */
  public static String header(LengthUnit unit) {
    List<String> names = new ArrayList<>(List.of("id", "stage", "feeder", "source", "time"));
    names.add("decided");
    names.addAll(LOCATION_COLUMNS);
    for (Method method : Method.values()) {
      names.add(method.key() + "_*");
    }
    names.addAll(List.of("reason", "warnings"));
    return BYTE_ORDER_MARK + String.join(",", names).replace("*", unit.symbol());
  }

  public static String row(Event event, LengthUnit unit) {
    List<String> cells = new ArrayList<>();
    List.of(
            event.id(),
            event.stage().key(),
            event.feeder(),
            event.source(),
            EventJson.time(event.time()),
            EventJson.time(event.decided()))
        .forEach(text -> cells.add(Plain.cell(text)));
    Location location = event.location();
    cells.addAll(
        location == null
            ? Collections.nCopies(LOCATION_COLUMNS.size() + Method.values().length, "")
            : locationCells(location, unit));
    cells.add(event.reason() == null ? "" : Plain.cell(event.reason()));
    cells.add(Plain.cell(String.join("; ", event.warnings())));
    return String.join(",", cells);
  }

  private static List<String> locationCells(Location location, LengthUnit unit) {
    Place place = location.candidates().get(0);
    String others =
        location.candidates().stream()
            .skip(1)
            .map(other -> EventText.place(other, unit))
            .collect(Collectors.joining("; "));
    Double ms = location.durationMs();
    List<String> cells =
        new ArrayList<>(
            List.of(
                location.type().name(),
                length(place.distanceKm(), unit),
                length(place.lowKm(), unit),
                length(place.highKm(), unit),
                Plain.cell(place.from()),
                Plain.cell(place.to()),
                length(place.offsetKm(), unit),
                Plain.cell(others),
                String.format(Locale.ROOT, "%.2f", location.resistanceOhm()),
                ms == null ? "" : String.format(Locale.ROOT, "%.1f", ms),
                location.method()));
    for (Method method : Method.values()) {
      cells.add(length(location.methods().get(method.key()), unit));
    }
    return cells;
  }

  private static String length(@Nullable Double km, LengthUnit unit) {
    return km == null
        ? ""
        : String.format(Locale.ROOT, unit == LengthUnit.FT ? "%.0f" : "%.4f", unit.fromKm(km));
  }
}
