package io.faultline.locator.waveform;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.estimate.SampleChanges;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.path.ChannelGains;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Places a fault by its samples: the place is where the voltage that is left of the bus's looks
 * most like a fault's. It allocates, and is not for the hot path.
 */
public final class WaveformLocator {
  /** Leaving out any samples improves a fit a little, but only saturation by this factor. */
  private static final double GAIN_WITHOUT_SATURATION = 2.5;

  private final SiteModel site;
  private final WrongSites wrongSites;
  private final ChannelGains corrections;
  private final double pickupAmps;

  /** For faults that draw at least {@code pickupAmps}, rms. */
  public WaveformLocator(Feeder feeder, Accuracy accuracy, double pickupAmps) {
    site = SiteModel.of(feeder);
    wrongSites = new WrongSites(feeder, site, accuracy);
    corrections = ChannelGains.correcting(accuracy);
    this.pickupAmps = pickupAmps;
  }

  /** Null when no current above the pick-up level left the feeder's conductors. */
  public @Nullable FaultCourse course(SampleChanges changes) {
    SmoothedSamples samples =
        new SmoothedSamples(changes, changes.history().count(), site.tree().feeder.frequencyHz())
            .misread(corrections.gains());
    return FaultCourse.find(site.tree(), samples, pickupAmps);
  }

  /**
   * Fits a fault on every path; null when too few samples are left to fit.
   *
   * @param until the sample of the history from which the circuit may have changed
   * @param ringing whether the neutral's earthing is so weak that the first transient may say more
   *     than the half waves do
   */
  public @Nullable FeederFit fit(FaultCourse course, long until, boolean ringing) {
    Function<FitSamples, FeederFit> fit = chosen -> new FeederFit(site, wrongSites, course, chosen);
    Optional<FeederFit> whole = FitSamples.ofHalfWaves(course, until, false).map(fit);
    if (ringing) {
      return Stream.concat(whole.stream(), FitSamples.ofTransient(course).stream().map(fit))
          .min(Comparator.comparingDouble(FeederFit::sigmaOhm))
          .orElse(null);
    }
    // Between phases the turbines' unknown current also spoils the later part of a half wave.
    if (whole.isEmpty() || course.type().family() != FaultType.Family.SLG) {
      return whole.orElse(null);
    }
    double betterVolts = whole.get().residualVolts() / GAIN_WITHOUT_SATURATION;
    return FitSamples.ofHalfWaves(course, until, true)
        .map(fit)
        .filter(early -> early.residualVolts() < betterVolts)
        .orElse(whole.get());
  }
}
