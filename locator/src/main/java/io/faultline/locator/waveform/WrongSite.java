package io.faultline.locator.waveform;

import io.faultline.dsp.FaultType;
import io.faultline.locator.ErrorSource;
import io.faultline.locator.path.FeederTree;
import io.faultline.locator.uncertainty.DataError;
import java.util.List;

/** A {@link DataError}, made ready for samples. */
final class WrongSite {
  private final DataError error;
  private final FeederTree tree;

  private WrongSite(DataError error) {
    this.error = error;
    tree = new FeederTree(error.feeder());
  }

  /** Leaves out the errors of the turbines' models, which this method does not use. */
  static List<WrongSite> of(List<DataError> errors) {
    return errors.stream()
        .filter(error -> error.source() != ErrorSource.TURBINE_CONTROLS)
        .filter(error -> error.source() != ErrorSource.TURBINE_SPREAD)
        .map(WrongSite::new)
        .toList();
  }

  ErrorSource source() {
    return error.source();
  }

  /** What a fault would see on this site, at a distance along one of the paths. */
  FaultWaves waves(SmoothedSamples samples, FaultType type, int pathIndex, double km) {
    int[] path = tree.paths[pathIndex];
    int step = 0;
    while (step < path.length - 1 && tree.distanceKm(path[step], 1) < km) {
      step++;
    }
    int node = path[step];
    double fraction = (km - tree.distanceKm(node, 0)) / tree.feeder.section(node).lengthKm();
    return new FaultLoop(tree, type).at(samples.misread(error.channels().gains()), node, fraction);
  }
}
