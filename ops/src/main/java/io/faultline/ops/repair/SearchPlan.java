package io.faultline.ops.repair;

import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Section;
import io.faultline.ops.event.Event;
import io.faultline.ops.event.Event.ClearedBy;
import io.faultline.ops.event.Event.Location;
import io.faultline.ops.event.Event.Place;
import io.faultline.ops.event.Event.Stage;
import io.faultline.ops.repair.FieldCheck.Instrument;
import io.faultline.ops.site.AsBuilt;
import io.faultline.ops.site.Site;
import io.faultline.ops.site.SiteFeeder;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** What is left to search of a located fault, after the checks that the crew has made so far. */
public final class SearchPlan {
  private final SiteFeeder feeder;
  private final Location location;
  private final List<FieldCheck> checks;
  private final List<SearchArea> areas = new ArrayList<>();

  private SearchPlan(SiteFeeder feeder, Location location, List<FieldCheck> checks) {
    this.feeder = feeder;
    this.location = location;
    this.checks = checks.stream().filter(check -> isSpan(model(), check.span())).toList();
    for (Place place : location.candidates()) {
      List<Stretch> left =
          Stretch.of(place, model()).stream().filter(s -> allows(s.node())).toList();
      areas.add(new SearchArea(areas.size() + 1, place, left));
    }
    // Two places may share a trunk. What is left of one there is no second place to search.
    for (int k = areas.size() - 1; k >= 0; k--) {
      SearchArea area = areas.get(k);
      if (area.hasMoved() && spans(area).allMatch(node -> isInAnother(node, area))) {
        areas.set(k, new SearchArea(area.number(), area.place(), List.of()));
      }
    }
  }

  /** Empty unless the event is a final whose places are all on the site's feeder. */
  public static Optional<SearchPlan> of(Event event, Site site, List<FieldCheck> checks) {
    Location location = event.location();
    if (location == null || event.stage() != Stage.FINAL) {
      return Optional.empty();
    }
    return site.feeder(event.feeder())
        .filter(
            feeder -> location.candidates().stream().allMatch(p -> isSpan(feeder.model(), p.to())))
        .map(feeder -> new SearchPlan(feeder, location, checks));
  }

  /** Whether a span ends at this node. */
  public static boolean isSpan(Feeder feeder, String farNode) {
    return feeder.hasNode(farNode) && !farNode.equals(Feeder.BUS);
  }

  private static IntStream spans(SearchArea area) {
    return area.stretches().stream().mapToInt(Stretch::node);
  }

  private boolean isInAnother(int node, SearchArea area) {
    return areas.stream()
        .anyMatch(
            other -> other.number() != area.number() && spans(other).anyMatch(n -> n == node));
  }

  private boolean allows(int node) {
    return checks.stream().allMatch(check -> provesNothing(check) || check.allows(model(), node));
  }

  /**
   * A grounding transformer feeds a ground fault anywhere on the feeder, and so trips the
   * indicators on its own branch. A strike may be too short to trip any.
   */
  public boolean provesNothing(FieldCheck check) {
    if (isStrike() && !check.faulted()) {
      return check.instrument() == Instrument.INDICATOR;
    }
    return check.instrument() == Instrument.INDICATOR
        && check.faulted()
        && location.type().grounded()
        && !isolating(List.of(model().node(check.span()))).groundingLost().isEmpty();
  }

  public boolean isStrike() {
    return location.clearedBy() == ClearedBy.ITSELF;
  }

  public Feeder model() {
    return feeder.model();
  }

  public AsBuilt asBuilt() {
    return feeder.asBuilt();
  }

  public List<FieldCheck> checks() {
    return checks;
  }

  /** One for each of the record's candidates, in its order. */
  public List<SearchArea> areas() {
    return List.copyOf(areas);
  }

  /** Those that are not ruled out. */
  public List<SearchArea> left() {
    return areas.stream().filter(area -> !area.isRuledOut()).toList();
  }

  /** The spans that the checks alone allow, whatever the estimate says. */
  public List<Section> spansAllowed() {
    return IntStream.range(1, model().nodeCount())
        .filter(this::allows)
        .mapToObj(model()::section)
        .toList();
  }

  /** Empty when one span or none is left. */
  public Optional<NextTest> nextTest() {
    return NextTest.choose(model(), left());
  }

  /** What opening these spans, each named by its far node, leaves on and off. */
  public Isolation isolating(List<Integer> nodes) {
    return Isolation.of(model(), nodes);
  }

  /** The same for every span that may still hold the fault. */
  public Isolation isolatingAll() {
    return isolating(left().stream().flatMapToInt(SearchPlan::spans).distinct().boxed().toList());
  }
}
