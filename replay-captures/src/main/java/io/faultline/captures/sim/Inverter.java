package io.faultline.captures.sim;

import io.faultline.locator.model.Feeder;
import org.apache.commons.math3.complex.Complex;

/** A grid-following full converter: an averaged bridge and its current loop, behind a reactor. */
final class Inverter extends Generator {
  private static final double FILTER_PU = 0.1;
  private static final double LOOP_HZ = 250;
  private static final double FEED_FORWARD_SECONDS = 150e-6;

  /** What the DC link allows. */
  private static final double MOST_BRIDGE_PU = 1.5;

  private final double loopGain;
  private final double feedForwardGain;
  private final SpaceVector filterPu;
  private final SpaceVector fedForward = new SpaceVector();
  private final SpaceVector lastOrder = new SpaceVector();
  private final SpaceVector work = new SpaceVector();

  Inverter(int[] phases, Controls controls, Feeder feeder, Wave fundamental) {
    super(phases, controls, FILTER_PU, feeder, fundamental);
    loopGain = LOOP_HZ / feeder.frequencyHz() * FILTER_PU;
    feedForwardGain = fundamental.step().seconds() / FEED_FORWARD_SECONDS;
    filterPu = new SpaceVector().set(derivativePu.multiply(FILTER_PU));
  }

  /** The standing unbalance of a feeder lies inside the controls' dead band. */
  @Override
  Complex negativeAdmittance() {
    return Complex.ZERO;
  }

  @Override
  void start(Complex positive, Complex negative) {
    lastOrder.set(current);
  }

  @Override
  void drive(SpaceVector bridge) {
    fedForward.scale(1 - feedForwardGain).add(unexplained, feedForwardGain);
    bridge.set(controls.positive).add(controls.negative, 1).add(fedForward, 1);
    bridge.add(work.set(controls.positiveOrder).multiply(filterPu), 1);
    bridge.add(work.set(controls.negativeOrder).multiplyConjugate(filterPu), 1);
    bridge.add(lastOrder.add(current, -1), loopGain).limit(MOST_BRIDGE_PU);
    lastOrder.set(controls.positiveOrder).add(controls.negativeOrder, 1);
  }
}
