package io.faultline.ops.text;

import io.faultline.dsp.FaultType;
import io.faultline.locator.model.Feeder;
import io.faultline.ops.event.Event;
import io.faultline.ops.event.Event.Location;
import io.faultline.ops.event.Event.Place;
import io.faultline.ops.site.LengthUnit;
import io.faultline.ops.site.Site;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A record in an operator's words. */
public final class EventText {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss.SSS 'UTC'").withZone(ZoneOffset.UTC);
  private static final String INDENT = "  ";

  /** Nearer to a node than this, a place is at it. */
  private static final double AT_NODE_KM = 0.0005;

  private static final double LONG_OFFSET_KM = 2;
  private static final double VAGUE_KM = 2;

  private EventText() {}

  /** Everything for a terminal: one line, or for a {@code final} a block with the feeder drawn. */
  public static String full(Event event, Site site) {
    LengthUnit unit = site.lengthUnit();
    List<String> lines = new ArrayList<>(List.of(headline(event, unit)));
    Location location = event.location();
    if (location != null && event.stage() == Event.Stage.FINAL) {
      lines.addAll(details(location, unit));
      site.feeders().stream()
          .filter(feeder -> feeder.name().equals(event.feeder()))
          .flatMap(
              feeder -> FeederDrawing.draw(feeder.model(), location.candidates(), unit).stream())
          .forEach(line -> lines.add(INDENT + INDENT + line));
    }
    event.warnings().forEach(warning -> lines.add(INDENT + "Warning: " + warning));
    return lines.stream().map(Plain::line).collect(Collectors.joining("\n"));
  }

  /** One line. It is not escaped for any medium. */
  public static String headline(Event event, LengthUnit unit) {
    String start = event.feeder() + " " + TIME.format(event.time()) + " ";
    Location location = event.location();
    if (location == null) {
      boolean withdrawn = event.stage() == Event.Stage.WITHDRAWN;
      return start + (withdrawn ? "first estimate WITHDRAWN: " : "not located: ") + event.reason();
    }
    int places = location.candidates().size();
    return start
        + (event.stage() == Event.Stage.FIRST ? "first estimate: " : "FAULT ")
        + type(location.type())
        + ", "
        + vagueness(location.candidates().get(0), unit)
        + place(location.candidates().get(0), unit)
        + (places > 1 ? " (1 of " + places + " possible places)" : "");
  }

  /** Someone in a hurry reads only the headline, so it must not sound surer than the interval. */
  private static String vagueness(Place place, LengthUnit unit) {
    Double lowKm = place.lowKm();
    Double highKm = place.highKm();
    return lowKm != null && highKm != null && highKm - lowKm > Math.max(VAGUE_KM, highKm / 3)
        ? "place UNSURE, anywhere from " + interval(place, unit) + "; best guess "
        : "";
  }

  /** Such as "phase B to ground". */
  public static String type(FaultType type) {
    char one = type.name().charAt(0);
    char other = type.name().charAt(1);
    return switch (type.family()) {
      case SLG -> "phase " + one + " to ground";
      case LL -> "phase " + one + " to phase " + other;
      case DLG -> "phases " + one + " and " + other + " to ground";
      case THREE_PHASE -> "all three phases";
    };
  }

  /** Such as "7.42 km from the bus: between T2 and T3, 620 m past T2". */
  public static String place(Place place, LengthUnit unit) {
    return unit.distance(place.distanceKm()) + " from the bus: " + span(place, unit);
  }

  /** Such as "between T2 and T3, 620 m past T2". */
  public static String span(Place place, LengthUnit unit) {
    String from = place.from().equals(Feeder.BUS) ? "the bus" : place.from();
    double km = place.offsetKm();
    String offset = km < LONG_OFFSET_KM ? unit.offset(km) : unit.distance(km);
    String where = km < AT_NODE_KM ? "at " : offset + " past ";
    return "between " + from + " and " + place.to() + ", " + where + from;
  }

  private static List<String> details(Location location, LengthUnit unit) {
    List<String> lines = new ArrayList<>();
    List<Place> places = location.candidates();
    if (places.size() == 1) {
      lines.add(INDENT + "Search " + interval(places.get(0), unit) + " from the bus (95 % sure).");
    } else {
      String rank = location.equallyLikely() ? "equally likely" : "the likeliest first";
      lines.add(INDENT + "Possible places, " + rank + ", with the stretch to search (95 % sure):");
      for (int k = 0; k < places.size(); k++) {
        Place place = places.get(k);
        lines.add(
            INDENT + INDENT + (k + 1) + ". " + place(place, unit) + "; " + interval(place, unit));
      }
    }
    lines.add(INDENT + "The uncertainty is mostly " + location.uncertainty() + ".");
    Double ms = location.durationMs();
    lines.add(
        INDENT
            + String.format(Locale.ROOT, "Fault resistance %.1f ohm", location.resistanceOhm())
            + (ms == null ? "" : "; it lasted " + Math.round(ms) + " ms")
            + "; located by the "
            + location.method()
            + " method.");
    return lines;
  }

  private static String interval(Place place, LengthUnit unit) {
    Double lowKm = place.lowKm();
    Double highKm = place.highKm();
    return lowKm == null || highKm == null
        ? "near " + unit.distance(place.distanceKm())
        : unit.distance(lowKm) + " to " + unit.distance(highKm);
  }
}
