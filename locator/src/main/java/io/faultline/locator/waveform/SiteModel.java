package io.faultline.locator.waveform;

import io.faultline.dsp.FaultType;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.path.FeederTree;
import io.faultline.locator.path.PathPoint;
import org.jspecify.annotations.Nullable;

/**
 * The site as its file gives it, or with one of the file's values wrong, made ready for samples.
 *
 * @param returns null for a feeder that is known by its sequence values alone
 */
record SiteModel(FeederTree tree, @Nullable ReturnDrops returns) {
  static SiteModel of(Feeder feeder) {
    return new SiteModel(new FeederTree(feeder), ReturnDrops.of(feeder));
  }

  FaultLoop loop(FaultType type) {
    return new FaultLoop(tree, returns, type);
  }

  /** What a fault would see at a distance along one of the paths. */
  FaultWaves waves(SmoothedSamples samples, FaultType type, int pathIndex, double km) {
    int[] path = tree.paths[pathIndex];
    PathPoint point = tree.pointsAt(path, km).get(0);
    return loop(type).at(samples, path[point.step()], point.fraction());
  }
}
