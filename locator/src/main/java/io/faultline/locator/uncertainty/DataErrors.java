package io.faultline.locator.uncertainty;

import io.faultline.dsp.Phasor;
import io.faultline.locator.ErrorSource;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Calibration;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.path.ChannelGains;
import io.faultline.locator.path.FeederTree;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;

/**
 * The errors of the instruments and of the site's data, which are the same in every fault. Each is
 * one standard deviation, may have either sign, and is independent of the others.
 */
public final class DataErrors {
  /** An error is taken to be uniform within its bound. */
  public static final double SIGMA_OF_BOUND = 1 / Math.sqrt(3);

  /** Grid codes allow k1 and k2 this far from the usual 2, and few owners know the setting. */
  private static final double GAIN_BOUND_PERCENT = 30;

  /** Converters' limits run from 1.0 to 1.2 pu. */
  private static final double LIMIT_BOUND_PERCENT = 10;

  /** Turbines that stand still give no support in a fault, and nothing shows how many there are. */
  private static final double RUNNING_BOUND_PERCENT = 30;

  /**
   * A second circuit on the same route couples by about 0.6 of Z0, and its ground current can be as
   * large as this one's, in either direction.
   */
  private static final double PARALLEL_BOUND_PERCENT = 60;

  private DataErrors() {}

  public static List<DataError> of(Feeder feeder, Accuracy accuracy) {
    Calibration calibration = accuracy.calibration();
    List<DataError> errors =
        new ArrayList<>(
            calibration == null ? withinBounds(feeder, accuracy) : leftBy(calibration, feeder));
    BiConsumer<ErrorSource, Feeder> add =
        (source, wrong) -> errors.add(new DataError(source, wrong));
    add.accept(ErrorSource.CAPACITANCE, withLine(feeder, 1, 1, 1, 1, factor(accuracy.cPercent())));
    if (FeederTree.isPlainLine(feeder) && !accuracy.z0Stated()) {
      double coupled = factor(PARALLEL_BOUND_PERCENT);
      add.accept(
          ErrorSource.PARALLEL_LINE,
          FeederChanges.conductors(
              feeder,
              line ->
                  line.isCable() ? line : FeederChanges.scaled(line, 1, 1, coupled, coupled, 1)));
    }
    if (!feeder.grounding().isEmpty()) {
      add.accept(
          ErrorSource.GROUNDING, FeederChanges.grounding(feeder, factor(accuracy.z1Percent())));
    }
    if (!feeder.turbines().isEmpty()) {
      double gain = factor(GAIN_BOUND_PERCENT);
      add.accept(ErrorSource.TURBINE_CONTROLS, FeederChanges.fleet(feeder, gain, 1, 1, 1));
      add.accept(ErrorSource.TURBINE_CONTROLS, FeederChanges.fleet(feeder, 1, gain, 1, 1));
      add.accept(
          ErrorSource.TURBINE_CONTROLS,
          FeederChanges.fleet(feeder, 1, 1, factor(LIMIT_BOUND_PERCENT), 1));
      add.accept(
          ErrorSource.TURBINE_SPREAD,
          FeederChanges.fleet(feeder, 1, 1, 1, factor(RUNNING_BOUND_PERCENT)));
    }
    return errors;
  }

  /** Those that confirmed faults can narrow. */
  private static List<DataError> withinBounds(Feeder feeder, Accuracy accuracy) {
    List<DataError> errors = new ArrayList<>();
    for (int channel = 0; channel < 6; channel++) {
      Phasor ratio = new Phasor().set(factor(accuracy.ratioPercent()), 0);
      Phasor angle = new Phasor().setPolar(1, Math.toRadians(accuracy.angleDeg()) * SIGMA_OF_BOUND);
      errors.add(new DataError(ErrorSource.RATIO, feeder, ChannelGains.EXACT.with(channel, ratio)));
      errors.add(new DataError(ErrorSource.ANGLE, feeder, ChannelGains.EXACT.with(channel, angle)));
    }
    double z1 = factor(accuracy.z1Percent());
    double z0 = factor(accuracy.z0Percent());
    errors.add(new DataError(ErrorSource.Z1, withLine(feeder, z1, 1, 1, 1, 1)));
    errors.add(new DataError(ErrorSource.Z1, withLine(feeder, 1, z1, 1, 1, 1)));
    errors.add(new DataError(ErrorSource.Z0, withLine(feeder, 1, 1, z0, 1, 1)));
    errors.add(new DataError(ErrorSource.Z0, withLine(feeder, 1, 1, 1, z0, 1)));
    return errors;
  }

  private static List<DataError> leftBy(Calibration calibration, Feeder feeder) {
    return calibration.spreads().stream()
        .map(
            spread ->
                new DataError(
                    ErrorSource.CALIBRATION,
                    FeederChanges.scaled(feeder, spread.lines()),
                    ChannelGains.of(spread.gains())))
        .toList();
  }

  private static double factor(double boundPercent) {
    return 1 + boundPercent / 100 * SIGMA_OF_BOUND;
  }

  private static Feeder withLine(
      Feeder feeder, double r1, double x1, double r0, double x0, double c) {
    return FeederChanges.conductors(feeder, line -> FeederChanges.scaled(line, r1, x1, r0, x0, c));
  }
}
