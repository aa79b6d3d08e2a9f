package io.faultline.ops.joint;

import io.faultline.dsp.FaultType;
import io.faultline.locator.model.Feeder;
import io.faultline.ops.event.Event;
import io.faultline.ops.event.Event.ClearedBy;
import io.faultline.ops.event.Event.Location;
import io.faultline.ops.event.Event.Place;
import io.faultline.ops.event.Event.Stage;
import io.faultline.ops.joint.Suspect.SuspectState;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One suspect, as its strikes come in. It keeps a combined place for each end of the feeder. */
final class StrikeSeries {
  /** A reclose onto the failed joint had the same warning. */
  private static final Duration RECLOSING = Duration.ofHours(1);

  private static final int TIMES_KEPT = 5000;

  private final Feeder feeder;
  private final Event opening;
  private final Map<Integer, CombinedPlace> byEnd = new TreeMap<>();
  private final List<Instant> times = new ArrayList<>();
  private Event latest;
  private Instant first;
  private int strikes;
  private SuspectState state = SuspectState.OPEN;
  private @Nullable Instant ended;
  private @Nullable Suspect summary;

  StrikeSeries(Feeder feeder, Event opening) {
    this.feeder = feeder;
    this.opening = opening;
    latest = opening;
    first = opening.time();
  }

  void addStrike(Event strike) {
    Location location = location(strike);
    for (int end : feeder.ends()) {
      Place place = placeTowards(location, end);
      if (place != null) {
        boolean likeliest = location.equallyLikely() || place.equals(location.candidates().get(0));
        byEnd.computeIfAbsent(end, e -> new CombinedPlace()).add(place, likeliest);
      }
    }
    summary = null;
    strikes++;
    times.add(strike.time());
    if (times.size() > TIMES_KEPT) {
      times.remove(0);
    }
    first = strike.time().isBefore(first) ? strike.time() : first;
    latest = strike.time().isBefore(latest.time()) ? latest : strike;
  }

  /** Only the first ending counts. */
  void end(SuspectState how, Instant when) {
    if (ended == null) {
      summary = null;
      state = how;
      ended = when;
    }
  }

  /** How far off a strike or a trip is; up to 1, it belongs here. */
  double misfit(Event event) {
    Location location = location(event);
    if (!isInTime(event) || !isOnItsPhases(location.type(), event.isStrike())) {
      return Double.POSITIVE_INFINITY;
    }
    double least = Double.POSITIVE_INFINITY;
    for (Map.Entry<Integer, CombinedPlace> branch : branches()) {
      Place place = placeTowards(location, branch.getKey());
      if (place != null) {
        CombinedPlace combined = branch.getValue();
        least =
            Math.min(
                least, event.isStrike() ? combined.strikeMisfit(place) : combined.misfit(place));
      }
    }
    return least;
  }

  private boolean isInTime(Event event) {
    if (event.isStrike()) {
      return ended == null || event.time().isBefore(ended);
    }
    Duration grace = state == SuspectState.FAILED ? RECLOSING : Duration.ZERO;
    return !event.time().isBefore(first)
        && (ended == null || event.time().isBefore(ended.plus(grace)));
  }

  /** A joint that fails at last may burn into its neighbours. */
  private boolean isOnItsPhases(FaultType type, boolean strike) {
    FaultType own = location(opening).type();
    return strike
        ? type == own
        : IntStream.range(0, 3).allMatch(p -> type.involves(p) || !own.involves(p));
  }

  /** A strike that reads just past a short branch's end has no place on it, so half will do. */
  private List<Map.Entry<Integer, CombinedPlace>> branches() {
    int most = byEnd.values().stream().mapToInt(CombinedPlace::strikes).max().orElse(0);
    return byEnd.entrySet().stream()
        .filter(branch -> 2 * branch.getValue().strikes() >= most)
        .toList();
  }

  /** A node that has been renamed since leaves only the distance to go by. */
  private @Nullable Place placeTowards(Location location, int end) {
    for (Place place : location.candidates()) {
      if (!feeder.hasNode(place.to()) || feeder.path(end).contains(feeder.node(place.to()))) {
        return place;
      }
    }
    return null;
  }

  Suspect suspect() {
    summary = summary == null ? summarise() : summary;
    return summary;
  }

  private Suspect summarise() {
    Map<String, Place> bySpan = new LinkedHashMap<>();
    List<Integer> votes = new ArrayList<>();
    List<Map.Entry<Integer, CombinedPlace>> ranked = new ArrayList<>(branches());
    ranked.sort(Comparator.comparingInt(branch -> -branch.getValue().favoured()));
    for (Map.Entry<Integer, CombinedPlace> branch : ranked) {
      Place place = branch.getValue().on(feeder, branch.getKey());
      if (bySpan.putIfAbsent(place.to(), place) == null) {
        votes.add(branch.getValue().favoured());
      } else {
        // Branches that share the span give one place, whose interval runs on into the longest.
        bySpan.merge(place.to(), place, (a, b) -> b.furthestKm() > a.furthestKm() ? b : a);
      }
    }
    Location last = location(latest);
    Location location =
        new Location(
            last.type(),
            last.resistanceOhm(),
            last.durationMs(),
            List.copyOf(bySpan.values()),
            votes.size() > 1 && 2 * votes.get(1) >= votes.get(0),
            last.method(),
            Map.of(),
            last.uncertainty(),
            ClearedBy.ITSELF,
            last.arcVoltageV(),
            last.faultCurrentA());
    Event combined =
        new Event(
            opening.id(),
            Stage.FINAL,
            opening.feeder(),
            opening.source(),
            latest.time(),
            latest.decided(),
            location,
            null,
            null,
            latest.warnings(),
            null);
    return new Suspect(
        combined, strikes, first, Pace.of(times.stream().sorted().toList()), state, ended);
  }

  private static Location location(Event event) {
    return Objects.requireNonNull(event.location());
  }
}
