package io.faultline.ops.commission;

import io.faultline.ops.commission.Finding.Level;
import io.faultline.ops.commission.SteadyCycles.Reading;
import io.faultline.ops.site.Site;
import io.faultline.ops.site.SiteFeeder;
import java.util.ArrayList;
import java.util.List;

/** Judges a feeder's wiring from its first steady cycles. */
final class Wiring {
  private Wiring() {}

  static List<Finding> judge(
      Site site, SiteFeeder feeder, SteadyCycles.Search search, boolean fromRecord) {
    if (search.reading.isEmpty()) {
      boolean dead = search.hadTwoCycles() && !search.energised;
      return List.of(
          new Finding(
              dead ? Level.WARNING : Level.NOT_JUDGED,
              "data",
              "the wiring was not checked: " + whyNoReading(search)));
    }
    Reading reading = search.reading.get();
    List<Finding> findings =
        new ArrayList<>(new VoltageWiring(site, reading, scaleKey(fromRecord)).judge());
    ThreePhase volts = reading.voltages();
    // Where the currents rotate the same wrong way, only phase_rotation is at fault.
    boolean inOrder =
        volts.smallest() > 0.5 * volts.largest()
            && (volts.rotates(site.acbRotation())
                || (volts.isEvenlySpaced() && !reading.currents().rotates(site.acbRotation())));
    findings.addAll(new CurrentWiring(feeder, reading, fromRecord).judge(inOrder));
    return findings;
  }

  static String scaleKey(boolean fromRecord) {
    return fromRecord ? "record_scale" : "scale";
  }

  private static String whyNoReading(SteadyCycles.Search search) {
    if (!search.heard) {
      return "the data has no samples of this feeder.";
    } else if (!search.hadTwoCycles()) {
      return "the data has no two unbroken cycles of good quality. Take a longer capture.";
    }
    return search.energised
        ? "the waveforms are never steady. Use data that starts at least three cycles before any fault."
        : "the voltage channels carry no power-frequency wave. Either the bus was dead, or their positions or encoding are wrong.";
  }
}
