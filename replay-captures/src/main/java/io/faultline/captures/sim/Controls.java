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

  /** The observed sequences of the voltage; the negative one turns backwards. */
  final SpaceVector positive = new SpaceVector();

  final SpaceVector negative = new SpaceVector();
  final SpaceVector positiveOrder = new SpaceVector();
  final SpaceVector negativeOrder = new SpaceVector();

  private final TurbineType type;
  private final double powerPu;
  private final double reactivePu;
  private final double seconds;
  private final double observerGain;
  private final SpaceVector turn;
  private final SpaceVector frame = new SpaceVector();
  private double slipRadiansPerSecond;
  private boolean stopped;

  Controls(TurbineType type, double powerPu, double reactivePu, Wave fundamental) {
    this.type = type;
    this.powerPu = powerPu;
    this.reactivePu = reactivePu;
    seconds = fundamental.step().seconds();
    observerGain = OBSERVER_DAMPING * fundamental.radiansPerSecond() * seconds;
    turn = new SpaceVector().set(fundamental.step().turn(fundamental.radiansPerSecond()));
  }

  /** Locks onto a steady, balanced voltage, and returns the current for it. */
  Complex settle(Complex voltage) {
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
    double limit = stopped ? 0 : type.currentLimitPu();
    double sag = type.rideThroughBelowPu() - v1;
    double reactive = sag > 0 ? reactivePu + type.k1() * sag : reactivePu;
    double v2 = type.k2() > 0 ? negative.length() : 0;
    double i2 = v2 > NEGATIVE_DEAD_BAND_PU ? type.k2() * (v2 - NEGATIVE_DEAD_BAND_PU) : 0;
    double support = Math.abs(reactive) + i2;
    double active = 0;
    if (support > limit) {
      reactive *= limit / support;
      i2 *= limit / support;
    } else if (powerPu > 0) {
      double room = (limit - i2) * (limit - i2) - reactive * reactive;
      active = powerPu / v1;
      if (active * active > room) {
        active = room > 0 ? Math.sqrt(room) : 0;
      }
    }
    positiveOrder.set(frame).multiply(active, -reactive);
    // In a vector that turns backwards, -j is a lead.
    negativeOrder.set(negative).multiply(0, i2 > 0 ? -i2 / v2 : 0);
  }
}
