package io.faultline.locator.waveform;

import io.faultline.dsp.FaultType;
import io.faultline.locator.ErrorSource;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.path.FeederTree;
import io.faultline.locator.uncertainty.Alternatives;
import io.faultline.locator.uncertainty.DataError;
import io.faultline.locator.uncertainty.DataErrors;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Every way in which the instruments and the site file can be wrong, and what each does to a fit.
 */
final class WrongSites {
  private record Wrong(DataError error, SiteModel site) {}

  private final List<Wrong> errors;
  private final List<Wrong> alternatives;

  WrongSites(Feeder feeder, SiteModel stated, Accuracy accuracy) {
    // This method uses no model of the turbines, and these errors leave the construction alone.
    errors =
        DataErrors.of(feeder, accuracy).stream()
            .filter(error -> error.source() != ErrorSource.TURBINE_CONTROLS)
            .filter(error -> error.source() != ErrorSource.TURBINE_SPREAD)
            .map(e -> new Wrong(e, new SiteModel(new FeederTree(e.feeder()), stated.returns())))
            .toList();
    alternatives =
        Alternatives.of(feeder, accuracy).stream()
            .map(other -> new Wrong(other, SiteModel.of(other.feeder())))
            .toList();
  }

  /** Adds how far each moves a fit that was made at a distance along one of the paths. */
  void addTo(
      PlaceErrors sum, ArcFit fit, SmoothedSamples samples, FaultType type, int path, double km) {
    ToDoubleFunction<Wrong> shiftKm =
        wrong ->
            fit.shiftKm(
                wrong.site.waves(samples.misread(wrong.error.channels().gains()), type, path, km));
    errors.forEach(wrong -> sum.add(wrong.error.source(), shiftKm.applyAsDouble(wrong)));
    alternatives.forEach(
        other -> sum.addAlternative(other.error.source(), shiftKm.applyAsDouble(other)));
  }
}
