package io.faultline.ops.study;

import io.faultline.captures.sim.Errors;
import io.faultline.captures.sim.Scenario;
import io.faultline.captures.write.SvProfile;
import io.faultline.locator.model.Feeder;
import io.faultline.ops.site.Site;
import io.faultline.ops.site.SiteFeeder;
import java.util.SplittableRandom;

/**
 * A site's feeder and its instruments, ready for faults. A single simulated fault and a study's
 * cases start from the same bench, so that any case can be made again as a file.
 *
 * @param errors whether instrument and line errors are drawn from the site's accuracy
 * @param clearCycles from the inception until the breaker's contacts part
 */
public record Bench(
    Site site,
    SiteFeeder feeder,
    SvProfile profile,
    double clearCycles,
    boolean errors,
    double noiseAmps,
    double noiseVolts) {

  public Feeder model() {
    return feeder.model();
  }

  /** The healthy feeder, with the errors and the noise of a seed. */
  public Scenario scenario(long seed) {
    return Scenario.on(model())
        .source(site.source())
        .acbRotation(site.acbRotation())
        .rateHz(profile.rateHz(site.frequencyHz()))
        .clearAfterCycles(clearCycles)
        .errors(errors ? Errors.draw(site.accuracy(), new SplittableRandom(seed)) : Errors.NONE)
        .noise(noiseAmps, noiseVolts, seed);
  }
}
