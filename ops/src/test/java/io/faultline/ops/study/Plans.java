package io.faultline.ops.study;

import io.faultline.captures.Bundled;
import io.faultline.captures.sim.DipResponse;
import io.faultline.captures.write.SvProfile;
import io.faultline.dsp.FaultType;
import io.faultline.ops.site.Site;
import io.faultline.ops.site.SiteException;
import io.faultline.ops.site.SiteReader;
import java.util.List;
import java.util.OptionalInt;

/** Plans for the demo site's feeders. */
final class Plans {
  /** 8.7 km overhead, with its first turbine at 4.9 km. */
  static final int RIDGE = 0;

  /** bus - V1 (3.6 km) - JB (4.9 km), then V2 - V3 - V4 (7.8 km) and V5 - V6 (7.7 km). */
  static final int VALLEY = 1;

  private Plans() {}

  static TestBench bench(int feeder) throws SiteException {
    Site site = SiteReader.parse(Bundled.siteText(), Bundled.SITE_NAME);
    return new TestBench(
        site,
        site.feeders().get(feeder),
        site,
        SvProfile.LE_80,
        5,
        false,
        0,
        0,
        null,
        List.of(DipResponse.SUPPORT));
  }

  static Plan of(int feeder, OptionalInt cases) throws SiteException {
    return of(feeder, cases, Plan.Arcs.NONE);
  }

  static Plan of(int feeder, OptionalInt cases, Plan.Arcs arcs) throws SiteException {
    TestBench bench = bench(feeder);
    List<FaultType.Family> families = List.of(FaultType.Family.values());
    return new Plan(
        bench, 1, cases, Place.spread(bench.model(), 17), families, List.of(0.0, 10.0), arcs);
  }
}
