package io.faultline.ops.pipeline;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.FrequencyTracker;
import io.faultline.dsp.Symmetrical;
import io.faultline.locator.Estimate;
import io.faultline.locator.Fix;
import io.faultline.locator.Method;
import io.faultline.locator.model.Feeder;
import io.faultline.ops.commission.SiteReport;
import io.faultline.ops.site.Site;
import io.faultline.ops.site.SiteFeeder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Puts into words whatever should make a reader trust a record less. */
final class Warnings {
  private static final double ODD_VOLTAGE = 0.2;
  private static final double ODD_SPREAD_PU = 0.06;
  private static final double ODD_DRAW_OF_RATING = 0.1;
  private static final double ODD_FREQUENCY_PU = 0.02;
  private static final double WIDE_INTERVAL = 0.25;

  /** Chi-squared beyond four standard deviations. */
  private static final double POOR_FIT = 16;

  private final Site site;
  private final Feeder model;
  private final boolean doubtfulSite;

  Warnings(Site site, SiteFeeder feeder) {
    this.site = site;
    model = feeder.model();
    doubtfulSite = SiteReport.isDoubtful(site, feeder);
  }

  List<String> aboutData(Onset onset, Doubts doubts) {
    List<String> said = new ArrayList<>();
    if (onset.test) {
      said.add("test data: the samples were marked as simulated or as a test");
    }
    if (doubts.lost > 0) {
      said.add(samples(doubts.lost) + " lost and left out");
    }
    if (doubts.bad > 0) {
      said.add(samples(doubts.bad) + " of bad quality and left out");
    }
    if (doubts.bridged > 0) {
      said.add(samples(doubts.bridged) + " lost and bridged");
    }
    if (doubts.inceptionInGap) {
      said.add("the event began in a gap, so its time is uncertain");
    }
    if (Math.abs(onset.frequencyPu - 1) > ODD_FREQUENCY_PU) {
      said.add(format("the frequency was %.2f Hz", onset.frequencyPu * site.frequencyHz()));
    }
    double voltsPu = Symmetrical.largest(onset.preFault.volts) / model.phaseVolts();
    if (onset.hasPreFault && voltsPu > 0.05 && Math.abs(voltsPu - 1) > ODD_VOLTAGE) {
      said.add(
          format(
              "the voltage before was %.0f %% of nominal: check voltage_kv and the scale",
              100 * voltsPu));
    }
    double spreadPu = voltsPu - Symmetrical.smallest(onset.preFault.volts) / model.phaseVolts();
    if (onset.hasPreFault && !onset.reclosing && spreadPu > ODD_SPREAD_PU) {
      said.add(format("the voltages before differed by %.0f %%: check the VTs", 100 * spreadPu));
    }
    if (onset.hasPreFault && !FrequencyTracker.implausible(onset.frequencyPu) && drewPower(onset)) {
      said.add("the feeder drew power before, which turbines do not: check the CTs' polarity");
    }
    return said;
  }

  private boolean drewPower(Onset onset) {
    double watts = 0;
    for (int phase = 0; phase < 3; phase++) {
      watts += onset.preFault.volts[phase].dot(onset.preFault.amps[phase]);
    }
    double ratedWatts = 3 * model.phaseVolts() * model.ratedAmps();
    return ratedWatts > 0 && watts > ODD_DRAW_OF_RATING * ratedWatts;
  }

  List<String> about(Onset onset, Fix fix, Doubts doubts) {
    List<String> said = aboutData(onset, doubts);
    if (doubtfulSite) {
      said.add("the site file has placeholders or unlikely data, so distrust this: run check");
    }
    if (doubts.saturated) {
      said.add("CT saturation: the current was rebuilt from its unsaturated samples");
    }
    if (doubts.distorted) {
      said.add("the currents were unsteady or distorted, so the distance is less sure");
    }
    if (fix.method() == Method.COMPENSATED) {
      said.add("the network method did not converge, so this is the less exact compensated one");
    }
    if (!fix.exact(0)) {
      said.add("no place on the feeder fits exactly, so this is the nearest one");
    }
    return said;
  }

  List<String> aboutFinal(Estimate estimate, @Nullable FaultType earlier, boolean outlasted) {
    List<String> said = new ArrayList<>();
    if (earlier != null) {
      FaultType named = site.acbRotation() ? earlier.mirrored() : earlier;
      said.add("the fault evolved from " + named + "; it was located in its last stage");
    }
    if (outlasted) {
      said.add("the fault outlasted the recording");
    }
    Estimate.Candidate best = estimate.candidates().get(0);
    if (best.highKm() - best.lowKm() > WIDE_INTERVAL * model.lengthKm()) {
      said.add("the place is poorly known: go by the interval, not by the distance");
    }
    if (best.misfit() > POOR_FIT) {
      said.add("the record fits the site's data badly: check the line data and the wiring");
    }
    return said;
  }

  private static String samples(int count) {
    return count == 1 ? "1 sample was" : count + " samples were";
  }

  @SuppressWarnings("AnnotateFormatMethod") // the annotation is not a dependency
  private static String format(String pattern, double value) {
    return String.format(Locale.ROOT, pattern, value);
  }
}
