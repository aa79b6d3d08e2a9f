package io.faultline.ops.web;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.faultline.locator.model.Feeder;
import io.faultline.ops.event.Event;
import io.faultline.ops.site.Site;
import io.faultline.ops.site.SiteException;
import io.faultline.ops.site.SiteFeeder;
import io.faultline.ops.site.SiteReader;
import io.faultline.ops.store.Announcement;
import io.faultline.ops.store.StoredEvent;
import io.faultline.ops.text.EventText;
import java.io.IOException;
import java.util.List;

/** An event's record, with what the page needs beside it. */
final class EventView {
  private final Site site;

  EventView(Site site) {
    this.site = site;
  }

  /** The record and one line of words. */
  ObjectNode summary(Announcement announcement) {
    Event event = announcement.event();
    Event.Location location = event.location();
    String words;
    if (location == null) {
      boolean withdrawn = event.stage() == Event.Stage.WITHDRAWN;
      words = (withdrawn ? "Withdrawn: " : "Not located: ") + event.reason();
    } else {
      int places = location.candidates().size();
      words =
          (event.stage() == Event.Stage.FIRST ? "First estimate: " : "Fault: ")
              + EventText.type(location.type())
              + ", "
              + site.lengthUnit().distance(location.distanceKm())
              + (places > 1 ? " (" + places + " possible places)" : "");
    }
    return announcement.json().put("summary", words);
  }

  /** The same with the feeder as it was then, and the evidence. */
  ObjectNode detail(Announcement announcement, StoredEvent stored) throws IOException {
    ObjectNode json = summary(announcement);
    Event.Location location = stored.event().location();
    if (location != null) {
      ObjectNode words = json.putObject("words").put("type", EventText.type(location.type()));
      ArrayNode places = words.putArray("places");
      location.candidates().forEach(place -> places.add(EventText.span(place, site.lengthUnit())));
    }
    for (SiteFeeder feeder : feedersThen(stored)) {
      if (feeder.name().equals(stored.event().feeder())) {
        nodes(json.putArray("nodes"), feeder.model());
      }
    }
    stored.evidence().ifPresent(evidence -> json.set("evidence", evidence));
    return json;
  }

  private List<SiteFeeder> feedersThen(StoredEvent stored) {
    try {
      return stored.settings().equals(site.settings())
          ? site.feeders()
          : SiteReader.parse(stored.settings(), "the stored site").feeders();
    } catch (SiteException e) {
      // The words still stand, and today's feeder would put the mark in a wrong place.
      return List.of();
    }
  }

  private static void nodes(ArrayNode json, Feeder feeder) {
    for (int node = 0; node < feeder.nodeCount(); node++) {
      String name = feeder.name(node);
      json.addObject()
          .put("name", name)
          .put("parent", feeder.parent(node))
          .put("km", feeder.distanceKm(node))
          .put("turbines", feeder.turbines().stream().filter(t -> t.at().equals(name)).count())
          .put("grounding", feeder.grounding().stream().anyMatch(g -> g.at().equals(name)));
    }
  }
}
