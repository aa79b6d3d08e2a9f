package io.faultline.locator.network;

import static io.faultline.dsp.Symmetrical.NEGATIVE;

import io.faultline.dsp.Phasor;
import io.faultline.locator.model.TurbineType;

/**
 * A doubly fed machine. Its converter controls the positive sequence, as a full converter does. To
 * the negative sequence, at a slip of about 2, it is an impedance.
 */
final class DoublyFed implements TurbineModel {
  /** Stator and rotor, and the rotor's current loop or crowbar as seen at that slip. */
  private static final double NEGATIVE_R_PU = 0.13;

  private final FullConverter controls;
  private final Phasor negativeSiemensPu;

  DoublyFed(TurbineType type) {
    controls =
        new FullConverter(
            new TurbineType(
                type.ratedMw(),
                type.currentLimitPu(),
                type.rideThroughBelowPu(),
                type.k1(),
                0,
                type.transformerXPu()));
    negativeSiemensPu =
        new Phasor()
            .set(1, 0)
            .div(new Phasor().set(NEGATIVE_R_PU, type.machineXPu() + type.transformerXPu()));
  }

  @Override
  public void startFrom(double powerPu) {
    controls.startFrom(powerPu);
  }

  @Override
  public void respond(Phasor[] voltsPu, double powerPu, double reactivePu, Phasor[] ampsPu) {
    controls.respond(voltsPu, powerPu, reactivePu, ampsPu);
    ampsPu[NEGATIVE].set(voltsPu[NEGATIVE]).mul(negativeSiemensPu).mul(-1);
  }
}
