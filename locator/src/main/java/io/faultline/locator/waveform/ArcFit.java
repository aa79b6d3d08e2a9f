package io.faultline.locator.waveform;

import io.faultline.locator.model.Feeder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Explains the voltage at a trial place as a fault's, and says how far the place must move for
 * that.
 *
 * <p>A fault is a resistance and an arc. The arc holds one voltage in each half wave, and its
 * conductance trails the current: v = R i + U (sign i + lag (di/dt) / |i|). The lag looks much like
 * the line's inductance, so the fit starts from what is known of arcs and moves from there only as
 * far as the samples demand.
 */
final class ArcFit {
  /** Arcs of some kiloamperes trail by tenths of a millisecond. */
  private static final double USUAL_LAG_S = 0.2e-3;

  /** Two of these reach from no lag at all to half a millisecond. */
  private static final double LAG_SIGMA_S = 0.15e-3;

  /** The order of the harmonic at which a collector rings, where the next two apply. */
  private static final double RINGING_ORDER = 6;

  /** Skin effect and the earth add this share of the loop's reactance to its resistance there. */
  private static final double ADDED_RESISTANCE_SIGMA = 0.3;

  /** And they take this share from its inductance. */
  private static final double LOST_INDUCTANCE_SIGMA = 0.1;

  /** What a feeder's model usually leaves of a fault's voltage, on the nominal one. */
  private static final double USUAL_RESIDUAL_PU = 1e-3;

  /** The lag's weight depends on the arc voltage and on the noise, which each round improves. */
  private static final int ROUNDS = 3;

  /** The columns before the arc voltages. */
  private static final int PLACE = 0;

  private static final int RESISTANCE = 4;
  private static final int FIRST_ARC = 5;

  private final FitSamples chosen;
  private final FaultWaves waves;
  private final double[] amps;
  private final double[] sign;
  private final double[] groupVolts;
  private final LeastSquares fit;
  private final double[] coefficients;
  private final double[] kmPerVolt;
  private final double residualVolts;
  private final double noiseVolts;
  private final double resistiveVolts;

  /** {@code leastVolts} is what the instruments' noise alone leaves, which a short fit can hide. */
  ArcFit(
      FaultWaves waves,
      double leastVolts,
      FitSamples chosen,
      SmoothedSamples smoothed,
      Feeder feeder) {
    this.chosen = chosen;
    this.waves = waves;
    amps = pick(waves.amps);
    sign = new double[amps.length];
    double[] lagPerVolt = new double[amps.length];
    boolean throughZeros = chosen.part == FitSamples.Part.TRANSIENT || waves.legAmps.size() > 1;
    for (double[] leg : waves.legAmps) {
      double share = 1.0 / waves.legAmps.size();
      int reach = throughZeros ? smoothed.reach() : 0;
      Series.add(sign, share, pick(smoothed(leg, Math::signum, reach)));
      double[] size = pick(smoothed(leg, Math::abs, reach));
      double[] ampsPerS = pick(smoothed.slope(leg));
      Arrays.setAll(
          lagPerVolt, n -> lagPerVolt[n] + (size[n] > 0 ? share * ampsPerS[n] / size[n] : 0));
    }
    double perRad = 1 / (RINGING_ORDER * 2 * Math.PI * feeder.frequencyHz());
    double[] resistive = Series.times(perRad, smoothed.slope(waves.inductiveVolts));
    double[] inductive = Series.times(perRad, smoothed.slope(resistive));
    double[] lag = new double[amps.length];
    List<double[]> lineColumns =
        List.of(pick(waves.voltsPerKm), pick(resistive), pick(inductive), lag, amps);
    List<double[]> columns = new ArrayList<>(lineColumns);
    for (int k = 0; k < chosen.groups; k++) {
      columns.add(inGroup(k, sign));
    }
    groupVolts = new double[chosen.groups];
    double usualVolts = USUAL_RESIDUAL_PU * feeder.phaseVolts() * smoothed.coarseness();
    double residual = usualVolts;
    LeastSquares tried;
    double[] found;
    int round = 0;
    do {
      Arrays.setAll(lag, n -> groupVolts[chosen.group[n]] * lagPerVolt[n]);
      tried = weighed(columns, noiseOf(residual, smoothed));
      double[] volts = Series.add(pick(waves.volts), -USUAL_LAG_S, lag);
      found = tried.solve(volts);
      residual = Math.max(leastVolts, residualOf(tried.residual(volts), chosen.groups, usualVolts));
      for (int k = 0; k < chosen.groups; k++) {
        groupVolts[k] = Math.max(0, found[FIRST_ARC + k]);
      }
    } while (++round < ROUNDS);
    fit = tried;
    coefficients = found;
    kmPerVolt = fit.weights(PLACE);
    residualVolts = residual;
    noiseVolts = noiseOf(residual, smoothed);
    resistiveVolts =
        residualOf(weighed(lineColumns, noiseVolts).residual(pick(waves.volts)), 0, usualVolts);
  }

  /** A few samples can fit well by chance, so the usual residual counts for two more. */
  private static double residualOf(double[] left, int arcVoltages, double usualVolts) {
    return Math.sqrt(
        (Series.dot(left, left) + 2 * usualVolts * usualVolts) / (left.length - arcVoltages));
  }

  /** Smoothed samples share their errors with their neighbours, and so count for fewer. */
  private static double noiseOf(double residualVolts, SmoothedSamples smoothed) {
    return residualVolts * Math.sqrt(2.0 * (smoothed.reach() + 1));
  }

  private static LeastSquares weighed(List<double[]> columns, double noiseVolts) {
    return new LeastSquares(
        columns,
        0,
        noiseVolts / ADDED_RESISTANCE_SIGMA,
        noiseVolts / LOST_INDUCTANCE_SIGMA,
        noiseVolts / LAG_SIGMA_S);
  }

  /** A function of a current, smoothed as the samples were. */
  private static double[] smoothed(double[] amps, DoubleUnaryOperator of, int reach) {
    return Series.smooth(Arrays.stream(amps).map(of).toArray(), reach, 1);
  }

  private double[] pick(double[] series) {
    return Series.pick(series, chosen.samples);
  }

  private double[] inGroup(int group, double[] values) {
    double[] column = new double[values.length];
    Arrays.setAll(column, n -> chosen.group[n] == group ? values[n] : 0);
    return column;
  }

  /** How much further on the fault is than the trial place. */
  double shiftKm() {
    return coefficients[PLACE];
  }

  /** How much more that would be if the fault saw {@code other}. */
  double shiftKm(FaultWaves other) {
    double[] volts = Series.mix(1, other.volts, -1, waves.volts);
    Series.add(volts, -coefficients[RESISTANCE], Series.mix(1, other.amps, -1, waves.amps));
    return Series.dot(kmPerVolt, pick(volts));
  }

  /** The standard deviation of the place, from the noise and the unknown lag. */
  double sigmaKm() {
    return noiseVolts * fit.sigma(PLACE);
  }

  /** From the noise alone. */
  double noiseKm() {
    return noiseVolts * Math.sqrt(Series.dot(kmPerVolt, kmPerVolt));
  }

  /** For each half wave, the move if its arc voltage rose by itself from its middle to its end. */
  double[] risingArcKm() {
    double[] km = new double[chosen.groups];
    for (int from = 0, to = 0; from < amps.length; from = to) {
      int group = chosen.group[from];
      while (to < amps.length && chosen.group[to] == group) {
        to++;
      }
      for (int n = from; n < to; n++) {
        double along = (2.0 * (n - from) + 1) / (to - from) - 1;
        km[group] += kmPerVolt[n] * groupVolts[group] * sign[n] * along;
      }
    }
    return km;
  }

  /** The move if the arc voltage fell by itself each time that the current grew e times. */
  double fallingArcKm() {
    double leastAmps = HalfWave.QUIET_OF_PEAK * Series.peak(amps, 0, amps.length);
    double km = 0;
    for (int n = 0; n < amps.length; n++) {
      double folds = Math.log(Math.max(Math.abs(amps[n]), leastAmps));
      km -= kmPerVolt[n] * groupVolts[chosen.group[n]] * sign[n] * folds;
    }
    return km;
  }

  /** The move if the fault's true current led the measured one by a radian. */
  double leadingCurrentKm(double[] ampsPerRad) {
    return ohms() * Series.dot(kmPerVolt, pick(ampsPerRad));
  }

  /** The mean over the half waves. */
  double arcVolts() {
    return Arrays.stream(coefficients, FIRST_ARC, coefficients.length).average().orElse(0);
  }

  /** The arc voltage over its own standard deviation. */
  double arcSigmas() {
    return arcVolts() * Math.sqrt(chosen.groups) / (noiseVolts * fit.sigma(FIRST_ARC));
  }

  /** How many times greater the misfit is for a plain resistance. */
  double gainFromArc() {
    return resistiveVolts / residualVolts;
  }

  /** The resistance that would take the same power as the fault, with its arc. */
  double ohms() {
    double[] volts = Series.add(pick(waves.volts), -shiftKm(), pick(waves.voltsPerKm));
    return Series.dot(volts, amps) / Series.dot(amps, amps);
  }

  /** The rms of what the fit leaves. */
  double residualVolts() {
    return residualVolts;
  }

  /** The most that this fault can hold at a current. An arc's voltage doubles as it ignites. */
  double voltsAt(double amps) {
    return Math.abs(coefficients[RESISTANCE] * amps) + 2 * Math.abs(arcVolts());
  }

  FaultWaves waves() {
    return waves;
  }
}
