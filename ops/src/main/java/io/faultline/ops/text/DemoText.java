package io.faultline.ops.text;

import io.faultline.captures.Bundled.Capture;
import io.faultline.captures.Bundled.Truth;
import io.faultline.locator.Method;
import io.faultline.ops.event.Event;
import io.faultline.ops.event.Event.Location;
import io.faultline.ops.site.LengthUnit;
import io.faultline.ops.site.Site;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The bundled faults as an operator would see them, and each method's distance beside the truth.
 */
public final class DemoText {
  private DemoText() {}

  public static String of(List<Capture> captures, List<Event> events, Site site) {
    LengthUnit unit = site.lengthUnit();
    List<String> lines = new ArrayList<>();
    lines.add("Simulated faults on an invented wind farm, replayed as IEC 61850-9-2 captures.");
    List<String> table = new ArrayList<>();
    table.add(row("capture", "type", "true", "classical", "compensated", "network"));
    for (Capture capture : captures) {
      Truth truth = capture.truth();
      lines.add("");
      lines.add("--- " + capture.story());
      if (truth != null) {
        lines.add(truth(truth, unit));
      }
      for (Event event : events) {
        if (event.source().equals(capture.name()) && event.stage() != Event.Stage.FIRST) {
          lines.add(EventText.full(event, site));
          if (truth != null && event.location() != null) {
            table.add(comparison(capture.name(), truth, event.location(), unit));
          }
        }
      }
    }
    lines.add("");
    lines.add("--- Distance from the bus by each method, and its error");
    lines.addAll(table);
    lines.add("");
    lines.add(
        "Classical is what a relay would use. Compensated is the published correction for the");
    lines.add("turbines' current. Network, which models the whole feeder, is Faultline's answer.");
    return String.join("\n", lines);
  }

  private static String truth(Truth truth, LengthUnit unit) {
    return String.format(
        Locale.ROOT,
        "True place: %s through %.0f ohm, %s from the bus, between %s and %s",
        EventText.type(truth.type()),
        truth.ohms(),
        unit.distance(truth.distanceKm()),
        truth.from(),
        truth.to());
  }

  private static String comparison(String name, Truth truth, Location found, LengthUnit unit) {
    return row(
        name,
        found.type().name(),
        unit.distance(truth.distanceKm()),
        reading(found, Method.publishedFor(found.type()), truth, unit),
        reading(found, Method.COMPENSATED, truth, unit),
        reading(found, Method.NETWORK, truth, unit));
  }

  private static String reading(Location found, Method method, Truth truth, LengthUnit unit) {
    Double km = found.methods().get(method.key());
    if (km == null) {
      return "-";
    }
    double errorKm = km - truth.distanceKm();
    return unit.distance(km)
        + " ("
        + (errorKm < 0 ? "-" : "+")
        + unit.offset(Math.abs(errorKm))
        + ")";
  }

  private static String row(String... cells) {
    return String.format(Locale.ROOT, "%-20s%-6s%-10s%-20s%-20s%s", (Object[]) cells);
  }
}
