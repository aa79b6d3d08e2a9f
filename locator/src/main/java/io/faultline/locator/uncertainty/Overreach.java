package io.faultline.locator.uncertainty;

import static io.faultline.dsp.Symmetrical.POSITIVE;
import static io.faultline.dsp.Symmetrical.ZERO;

import io.faultline.locator.cable.ReturnPaths;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.path.FeederTree;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * How far past a feeder's end a fault on it can read, if the feeder is one of its {@link
 * Alternatives}.
 */
public final class Overreach {
  private Overreach() {}

  /** As a share of the way there, in the worst loop to the worst end. */
  public static double of(Feeder feeder, Accuracy accuracy) {
    double[] statedOhm = loopsOhm(feeder);
    double most = 1;
    for (DataError other : Alternatives.of(feeder, accuracy)) {
      double[] otherOhm = loopsOhm(other.feeder());
      for (int k = 0; k < statedOhm.length; k++) {
        most = Math.max(most, otherOhm[k] / statedOhm[k]);
      }
    }
    return most - 1;
  }

  /** The reactances of three ground loops and three phase loops to each end. */
  private static double[] loopsOhm(Feeder feeder) {
    FeederTree tree = new FeederTree(feeder);
    ReturnPaths rest = tree.returnPaths;
    DoubleStream.Builder ohms = DoubleStream.builder();
    for (int[] path : tree.paths) {
      int end = path[path.length - 1];
      double x1 = Arrays.stream(path).mapToDouble(n -> tree.xOhm[POSITIVE][n]).sum();
      double x0 = Arrays.stream(path).mapToDouble(n -> tree.xOhm[ZERO][n]).sum();
      for (int phase = 0; phase < 3; phase++) {
        ohms.add((2 * x1 + x0) / 3 + (rest == null ? 0 : rest.groundLoopOhm(phase, end, 1).im));
        ohms.add(x1 + (rest == null ? 0 : rest.phaseLoopOhm(phase, end).im));
      }
    }
    return ohms.build().toArray();
  }
}
