package io.faultline.captures.sim;

import io.faultline.locator.model.TurbineType;
import org.apache.commons.math3.complex.Complex;

/**
 * A turbine's outer controls, from its terminal voltage to the currents that it wants: a sequence
 * observer, a synchronous-frame PLL, ride-through and the current limit. All is in per unit.
 */
final class Controls {
  private static final double OBSERVER_DAMPING = 0.7;
  private static final double PLL_RADIANS_PER_SECOND = 2 * Math.PI * 12;
  private static final double PLL_DAMPING = 0.9;
  private static final double MOST_SLIP_RADIANS_PER_SECOND = 2 * Math.PI * 5;

  /** Below this the voltage is mostly the turbine's own, and the PLL coasts. */
  private static final double PLL_COASTS_BELOW_PU = 0.15;

  private static final double NEGATIVE_DEAD_BAND_PU = 0.02;

  /** A converter that blocks does so below the first voltage, until the second has returned. */
  private static final double BLOCKS_BELOW_PU = 0.75;

  private static final double RESUMES_ABOVE_PU = 0.9;

  /** The observed sequences of the voltage; the negative one turns backwards. */
  final SpaceVector positive = new SpaceVector();

  final SpaceVector negative = new SpaceVector();
  final SpaceVector positiveOrder = new SpaceVector();
  final SpaceVector negativeOrder = new SpaceVector();

  private final TurbineType type;
  private final double k2;
  private final boolean blocks;
  private final boolean activeFirst;
  private final double powerPu;
  private final double reactivePu;
  private final double seconds;
  private final double observerGain;
  private final SpaceVector turn;
  private final SpaceVector frame = new SpaceVector();
  private double slipRadiansPerSecond;
  private boolean stopped;
  private boolean blocked;

  Controls(
      TurbineType type, DipResponse response, double powerPu, double reactivePu, Wave fundamental) {
    this.type = type;
    boolean converter = type.kind() == TurbineType.Kind.FULL_CONVERTER;
    k2 = converter ? type.k2() : 0;
    blocks = converter && response == DipResponse.BLOCK;
    activeFirst = response == DipResponse.KEEP_ACTIVE;
    this.powerPu = powerPu;
    this.reactivePu = reactivePu;
    seconds = fundamental.step().seconds();
    observerGain = OBSERVER_DAMPING * fundamental.radiansPerSecond() * seconds;
    turn = new SpaceVector().set(fundamental.step().turn(fundamental.radiansPerSecond()));
  }

  TurbineType type() {
    return type;
  }

  double powerPu() {
    return powerPu;
  }

  /** Locks onto a steady voltage, and returns the positive-sequence current for it. */
  Complex settle(Complex voltage, Complex negativeVoltage) {
    negative.set(negativeVoltage);
    positive.set(voltage);
    frame.set(voltage.divide(voltage.abs()));
    order(voltage.abs());
    return new Complex(positiveOrder.x, positiveOrder.y);
  }

  void stop() {
    stopped = true;
  }

  /** Moves on to the next step, given what the observed sequences left of the last voltage. */
  void advance(SpaceVector unexplained) {
    positive.add(unexplained, observerGain);
    negative.add(unexplained, observerGain);
    double v1 = positive.length();
    if (v1 > PLL_COASTS_BELOW_PU) {
      follow((positive.y * frame.x - positive.x * frame.y) / v1);
    }
    positive.multiply(turn);
    negative.multiplyConjugate(turn);
    frame.multiply(turn);
    order(v1);
  }

  private void follow(double errorRadians) {
    double slip =
        slipRadiansPerSecond
            + PLL_RADIANS_PER_SECOND * PLL_RADIANS_PER_SECOND * errorRadians * seconds;
    if (Math.abs(slip) < MOST_SLIP_RADIANS_PER_SECOND) {
      slipRadiansPerSecond = slip;
    }
    double speed = slipRadiansPerSecond + 2 * PLL_DAMPING * PLL_RADIANS_PER_SECOND * errorRadians;
    frame.multiply(1, speed * seconds);
    frame.scale(1.5 - 0.5 * frame.squared());
  }

  private void order(double v1) {
    blocked = blocks && v1 < (blocked ? RESUMES_ABOVE_PU : BLOCKS_BELOW_PU);
    double limit = stopped || blocked ? 0 : type.currentLimitPu();
    double sag = type.rideThroughBelowPu() - v1;
    double reactive = sag > 0 ? reactivePu + type.k1() * sag : reactivePu;
    double v2 = k2 > 0 ? negative.length() : 0;
    double i2 = v2 > NEGATIVE_DEAD_BAND_PU ? k2 * (v2 - NEGATIVE_DEAD_BAND_PU) : 0;
    double active = powerPu > 0 ? Math.min(powerPu / v1, limit) : 0;
    double support = Math.abs(reactive) + i2;
    if (activeFirst) {
      i2 = Math.min(i2, limit - active);
      double room = remainder(limit - i2, active);
      reactive = Math.max(-room, Math.min(reactive, room));
    } else if (support > limit) {
      reactive *= limit / support;
      i2 *= limit / support;
      active = 0;
    } else if (active * active + reactive * reactive > (limit - i2) * (limit - i2)) {
      active = remainder(limit - i2, reactive);
    }
    positiveOrder.set(frame).multiply(active, -reactive);
    // In a vector that turns backwards, -j is a lead.
    negativeOrder.set(negative).multiply(0, i2 > 0 ? -i2 / v2 : 0);
  }

  /** What a limit leaves at right angles to a current. */
  private static double remainder(double limit, double taken) {
    return Math.sqrt(Math.max(0, limit * limit - taken * taken));
  }
}
