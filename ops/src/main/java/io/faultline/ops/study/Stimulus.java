package io.faultline.ops.study;

import io.faultline.captures.sim.Scenario;
import io.faultline.locator.model.Feeder;
import java.util.List;

/** What is done to a feeder in one simulation. */
public sealed interface Stimulus permits StagedFault, Nuisance {
  Scenario applyTo(Scenario healthy, TestBench bench);

  /** The options of {@code simulate} that ask for it. */
  List<String> options(Feeder feeder);

  /** In a few words, in the site's units. */
  String describe(TestBench bench);
}
