package io.faultline.ops.pipeline;

import io.faultline.dsp.FaultType;
import io.faultline.locator.Estimate;
import io.faultline.locator.Fix;
import io.faultline.locator.model.Feeder;
import io.faultline.ops.event.Event;
import io.faultline.ops.event.Event.Location;
import io.faultline.ops.event.Event.Place;
import io.faultline.ops.event.Event.Stage;
import io.faultline.ops.event.Evidence;
import io.faultline.ops.site.Site;
import io.faultline.ops.site.SiteFeeder;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes one feeder's records. */
final class Records {
  private static final DateTimeFormatter ID_TIME =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSSSSS'Z'").withZone(ZoneOffset.UTC);

  /** Several times a collector's whole impedance: an early window's small errors then matter. */
  private static final double WEAK_OHM = 20;

  final Warnings warnings;
  private final Site site;
  private final SiteFeeder feeder;
  private final Supplier<String> source;

  Records(Site site, SiteFeeder feeder, Supplier<String> source) {
    this.site = site;
    this.feeder = feeder;
    this.source = source;
    warnings = new Warnings(site, feeder);
  }

  static Instant instant(long timeNs) {
    return Instant.EPOCH.plusNanos(timeNs + 500).truncatedTo(ChronoUnit.MICROS);
  }

  Event first(Onset onset, long decidedNs, Fix fix, Doubts doubts) {
    List<Place> places = new ArrayList<>();
    for (int k = 0; k < fix.count(); k++) {
      places.add(place(fix.node(k), fix.distanceKm(k), null, null));
    }
    Location location =
        new Location(
            named(fix.type()),
            fix.resistanceOhm(0),
            null,
            List.copyOf(places),
            fix.count() > 1 && fix.exact(1),
            fix.method().key(),
            Map.of(),
            null);
    List<String> warnings = this.warnings.about(onset, fix, doubts);
    if (fix.resistanceOhm(0) > WEAK_OHM) {
      warnings.add("a weak fault, so this can be far out: wait for the final distance");
    }
    long delayNs = decidedNs - onset.timeNs(onset.inception);
    if (delayNs > OpenEvent.budgetNs(site)) {
      double cycles = delayNs * 1e-9 * site.frequencyHz();
      warnings.add(String.format(Locale.ROOT, "late: decided after %.1f cycles", cycles));
    }
    return event(Stage.FIRST, onset, decidedNs, location, null, warnings, null);
  }

  Event located(
      Recording recording,
      Estimate estimate,
      @Nullable Double durationMs,
      List<String> warnings,
      Evidence evidence) {
    Map<String, Double> methods = new LinkedHashMap<>();
    estimate.methodsKm().forEach((method, km) -> methods.put(method.key(), km));
    Location location =
        new Location(
            named(estimate.type()),
            estimate.resistanceOhm(),
            durationMs,
            estimate.candidates().stream()
                .map(c -> place(c.node(), c.distanceKm(), c.lowKm(), c.highKm()))
                .toList(),
            estimate.equallyLikely(),
            estimate.method().key(),
            Collections.unmodifiableMap(methods),
            estimate.dominantError().words());
    return event(
        Stage.FINAL, recording.onset, recording.decidedNs, location, null, warnings, evidence);
  }

  Event unlocated(
      Recording recording, String reason, List<String> warnings, @Nullable Evidence evidence) {
    Stage stage = recording.firstSent ? Stage.WITHDRAWN : Stage.DISTURBANCE;
    return event(stage, recording.onset, recording.decidedNs, null, reason, warnings, evidence);
  }

  private Event event(
      Stage stage,
      Onset onset,
      long decidedNs,
      @Nullable Location location,
      @Nullable String reason,
      List<String> warnings,
      @Nullable Evidence evidence) {
    Instant time =
        instant(onset.timeNs(stage == Stage.DISTURBANCE ? onset.beginning : onset.inception));
    return new Event(
        feeder.name() + "-" + ID_TIME.format(time),
        stage,
        feeder.name(),
        source.get(),
        time,
        instant(decidedNs),
        location,
        reason,
        List.copyOf(warnings),
        evidence);
  }

  private Place place(int node, double km, @Nullable Double lowKm, @Nullable Double highKm) {
    Feeder model = feeder.model();
    int from = model.parent(node);
    return new Place(
        model.name(from), model.name(node), km - model.distanceKm(from), km, lowKm, highKm);
  }

  private FaultType named(FaultType type) {
    return site.acbRotation() ? type.mirrored() : type;
  }
}
