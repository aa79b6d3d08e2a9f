package io.faultline.captures.sim;

/** The conductance of a burning arc. */
final class ArcColumn {
  /** Of the spark that starts it. The current then heats it within a few steps. */
  private static final double FIRST_SIEMENS = 0.1;

  /** Of the hot gas at a current zero, which lets the arc strike again. */
  private static final double LEAST_SIEMENS = 1e-4;

  private static final double DOUBLING_SECONDS = 0.1;

  private final Arc.Model model;
  private final double followedPerStep;
  private final double growthVolts;
  private double volts;
  private double siemens = FIRST_SIEMENS;

  /** {@code share} is the part of the arc's length that this column stands for. */
  ArcColumn(Arc arc, double share, Step step) {
    model = arc.model();
    volts = share * arc.volts();
    followedPerStep =
        model == Arc.Model.SQUARE ? 1 : -StrictMath.expm1(-step.seconds() * 1e3 / arc.lagMs());
    growthVolts = model == Arc.Model.GROWING ? volts * step.seconds() / DOUBLING_SECONDS : 0;
  }

  double ohms() {
    return 1 / siemens;
  }

  /** Follows the current of one step. */
  void carry(double amps) {
    volts += growthVolts;
    double steady = Math.abs(amps) / volts;
    double followed =
        model == Arc.Model.CASSIE
            ? Math.sqrt(siemens * siemens + followedPerStep * (steady * steady - siemens * siemens))
            : siemens + followedPerStep * (steady - siemens);
    siemens = Math.max(followed, LEAST_SIEMENS);
  }
}
