package io.faultline.captures.sim;

import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.TurbineType;
import org.apache.commons.math3.complex.Complex;

/**
 * A grid-following turbine: an averaged bridge and its current loop, in per unit.
 *
 * <pre>
 * bridge --- filter reactor --- terminal --- transformer, passing no zero sequence --- node
 * </pre>
 */
final class Converter {
  private static final double FILTER_PU = 0.1;
  private static final double LOOP_RADIANS_PER_SECOND = 2 * Math.PI * 250;
  private static final double FEED_FORWARD_SECONDS = 150e-6;

  /** What the DC link allows. */
  private static final double MOST_BRIDGE_PU = 1.5;

  final Node node;

  private final Controls controls;
  private final double baseVolts;
  private final double baseAmps;
  private final double transformerShare;
  private final double conductancePu;
  private final double loopGain;
  private final double feedForwardGain;
  private final Complex transformerPu;
  private final Complex turnBack;
  private final SpaceVector filterPu;

  private final SpaceVector current = new SpaceVector();
  private final SpaceVector history = new SpaceVector();
  private final SpaceVector bridge = new SpaceVector();
  private final SpaceVector unexplained = new SpaceVector();
  private final SpaceVector fedForward = new SpaceVector();
  private final SpaceVector shortfall = new SpaceVector();
  private final SpaceVector work = new SpaceVector();
  private final SpaceVector nodeVoltage = new SpaceVector();

  Converter(Node node, TurbineType type, Controls controls, Feeder feeder, Wave fundamental) {
    this.node = node;
    this.controls = controls;
    baseVolts = Math.sqrt(2) * feeder.phaseVolts();
    baseAmps = Math.sqrt(2) * type.ratedMw() * 1e6 / (3 * feeder.phaseVolts());
    double nominal = 2 * Math.PI * feeder.frequencyHz();
    double reactancePu = FILTER_PU + type.transformerXPu();
    Step step = fundamental.step();
    transformerShare = type.transformerXPu() / reactancePu;
    conductancePu = nominal / (reactancePu * step.now());
    loopGain = LOOP_RADIANS_PER_SECOND * FILTER_PU / nominal;
    feedForwardGain = step.seconds() / FEED_FORWARD_SECONDS;
    transformerPu = fundamental.derivative().multiply(type.transformerXPu() / nominal);
    filterPu = new SpaceVector().set(fundamental.derivative().multiply(FILTER_PU / nominal));
    turnBack = step.turn(-fundamental.radiansPerSecond());
  }

  Balanced conductance() {
    return new Balanced(conductancePu * baseAmps / baseVolts, 0);
  }

  /** One pass towards the steady state at a voltage of its node; returns the peak amperes. */
  Complex settle(Complex nodeVolts) {
    Complex drop = transformerPu.multiply(new Complex(current.x, current.y));
    Complex pu = controls.settle(nodeVolts.divide(baseVolts).add(drop));
    current.set(pu);
    remember(current, work.set(pu.multiply(turnBack)));
    return pu.multiply(baseAmps);
  }

  /** Brings the current to zero. */
  void stop() {
    controls.stop();
  }

  /** Sets the bridge for the coming step, from what was measured in the last. */
  void inject() {
    controls.advance(unexplained);
    bridge.set(controls.positive).add(controls.negative, 1).add(fedForward, 1);
    bridge.add(work.set(controls.positiveOrder).multiply(filterPu), 1);
    bridge.add(work.set(controls.negativeOrder).multiplyConjugate(filterPu), 1);
    bridge.add(shortfall, loopGain);
    if (bridge.squared() > MOST_BRIDGE_PU * MOST_BRIDGE_PU) {
      bridge.scale(MOST_BRIDGE_PU / bridge.length());
    }
    work.set(history).add(bridge, conductancePu).addToPhases(node.injected, baseAmps);
  }

  void advance() {
    nodeVoltage.setFromPhases(node.volts, 1 / baseVolts);
    SpaceVector across = bridge.add(nodeVoltage, -1);
    work.set(history).add(across, conductancePu);
    remember(work, current);
    current.set(work);
    shortfall.set(controls.positiveOrder).add(controls.negativeOrder, 1).add(current, -1);
    unexplained.set(nodeVoltage).add(across, transformerShare);
    unexplained.add(controls.positive, -1).add(controls.negative, -1);
    fedForward.scale(1 - feedForwardGain).add(unexplained, feedForwardGain);
  }

  private void remember(SpaceVector last, SpaceVector before) {
    history.set(Step.past(last.x, before.x), Step.past(last.y, before.y)).scale(1 / 1.5);
  }
}
