package io.faultline.ops.site;

import io.faultline.ingest.FeederInput;
import io.faultline.locator.event.Pickup;
import io.faultline.locator.model.Feeder;
import java.util.List;

/** One feeder of a site: where it is measured, what it is made of, and what starts an event. */
public record SiteFeeder(
    FeederInput input,
    Feeder model,
    Pickup pickup,
    AsBuilt asBuilt,
    List<NamedConductor> conductors) {
  /** A feeder for the locator alone, of which no crew will be told. */
  public SiteFeeder(FeederInput input, Feeder model, Pickup pickup) {
    this(input, model, pickup, AsBuilt.UNKNOWN, List.of());
  }

  SiteFeeder withAsBuilt(AsBuilt other) {
    return new SiteFeeder(input, model, pickup, other, conductors);
  }

  public String name() {
    return input.name();
  }
}
