package io.faultline.ops.site;

import io.faultline.ingest.FeederInput;
import io.faultline.locator.event.Pickup;
import io.faultline.locator.model.Feeder;

/** One feeder of a site: where it is measured, what it is made of, and what starts an event. */
public record SiteFeeder(FeederInput input, Feeder model, Pickup pickup) {
  public String name() {
    return input.name();
  }
}
