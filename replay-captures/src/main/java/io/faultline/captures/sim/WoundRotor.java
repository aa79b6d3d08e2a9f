package io.faultline.captures.sim;

import io.faultline.locator.model.Feeder;
import org.apache.commons.math3.complex.Complex;

/**
 * A doubly fed induction machine at a constant speed, with all its leakage on the stator's side.
 * The stator's current and the rotor's flux are both states, so a dip leaves an offset and a
 * component at the rotor's speed. Seen from the stator, with time in radians:
 *
 * <pre>
 * d flux / dt = rotor voltage - Rr rotor current + j speed flux = the voltage behind the leakage
 * rotor current = flux / Xm + stator current
 * </pre>
 */
final class WoundRotor extends Generator {
  private static final double MAGNETISING_X_PU = 3;

  /** With the transformer's. */
  private static final double STATOR_R_PU = 0.012;

  private static final double ROTOR_R_PU = 0.008;

  /** The speed in a light wind and at full output, between which it follows the wind. */
  private static final double LEAST_SPEED_PU = 0.7;

  private static final double MOST_SPEED_PU = 1.2;

  /** The bandwidth of the rotor's current loop, in units of the nominal frequency. */
  private static final double LOOP_PU = 1;

  /** The rotor's converter is sized for the slip, and loses control in a deep dip. */
  private static final double MOST_ROTOR_VOLTAGE_PU = 0.45;

  private static final double CROWBAR_FIRES_AT_PU = 2;
  private static final double CROWBAR_R_PU = 0.1;

  /** After the last overcurrent. */
  private static final double CROWBAR_HOLDS_SECONDS = 0.1;

  private final double speedPu;
  private final double loopGain;
  private final double radiansPerStep;
  private final double twiceCosine;
  private final int crowbarHoldSteps;
  private final Complex leakagePu;
  private final SpaceVector leakage;
  private final SpaceVector integral;
  private final SpaceVector slip;
  private final SpaceVector fluxGain;
  private final SpaceVector flux = new SpaceVector();
  private final SpaceVector fluxBefore = new SpaceVector();
  private final SpaceVector statorCurrent = new SpaceVector();
  private final SpaceVector rotorCurrent = new SpaceVector();
  private final SpaceVector work = new SpaceVector();
  private int crowbarSteps;

  WoundRotor(int[] phases, Controls controls, boolean crowbar, Feeder feeder, Wave fundamental) {
    super(phases, controls, controls.type().machineXPu(), feeder, fundamental);
    double seconds = fundamental.step().seconds();
    speedPu =
        LEAST_SPEED_PU + (MOST_SPEED_PU - LEAST_SPEED_PU) * StrictMath.cbrt(controls.powerPu());
    loopGain = LOOP_PU * controls.type().machineXPu();
    radiansPerStep = 2 * Math.PI * feeder.frequencyHz() * seconds;
    twiceCosine = 2 * StrictMath.cos(fundamental.radiansPerSecond() * seconds);
    crowbarHoldSteps = crowbar ? (int) (CROWBAR_HOLDS_SECONDS / seconds) : 0;
    leakagePu = derivativePu.multiply(controls.type().machineXPu()).add(STATOR_R_PU);
    leakage = new SpaceVector().set(leakagePu);
    integral = new SpaceVector().set(derivativePu.reciprocal());
    slip = new SpaceVector().set(derivativePu.subtract(new Complex(0, speedPu)));
    fluxGain = new SpaceVector().set(new Complex(1.5, -speedPu * radiansPerStep).reciprocal());
  }

  @Override
  Complex negativeAdmittance() {
    Complex behindLeakage = negativeFluxPerCurrent().multiply(derivativePu.conjugate());
    return behindLeakage.subtract(leakagePu.conjugate()).reciprocal();
  }

  /** To a current that it did not order, the loop's gain is a resistance in the rotor. */
  private Complex negativeFluxPerCurrent() {
    double resistance = ROTOR_R_PU + loopGain;
    Complex turning = derivativePu.conjugate().subtract(new Complex(0, speedPu));
    return turning.add(resistance / MAGNETISING_X_PU).reciprocal().multiply(-resistance);
  }

  @Override
  void start(Complex positive, Complex negative) {
    SpaceVector wanted = wantedFlux();
    Complex forwards = new Complex(wanted.x, wanted.y);
    Complex backwards = negativeFluxPerCurrent().multiply(negative);
    flux.set(forwards.add(backwards));
    fluxBefore.set(before(forwards, backwards));
  }

  @Override
  void drive(SpaceVector voltage) {
    // This step's currents are not known yet. The forecast is exact for the power frequency.
    statorCurrent.set(current).scale(twiceCosine).add(currentBefore, -1);
    rotorCurrent.set(flux).scale(twiceCosine).add(fluxBefore, -1).scale(1 / MAGNETISING_X_PU);
    rotorCurrent.add(statorCurrent, 1);
    setRotorVoltage(voltage);
    voltage.add(rotorCurrent, -ROTOR_R_PU);
    work.setPast(flux, fluxBefore).add(voltage, radiansPerStep).multiply(fluxGain);
    fluxBefore.set(flux);
    flux.set(work);
    voltage.add(work.multiply(0, speedPu), 1).add(statorCurrent, -STATOR_R_PU);
  }

  private void setRotorVoltage(SpaceVector voltage) {
    boolean overcurrent = rotorCurrent.squared() > CROWBAR_FIRES_AT_PU * CROWBAR_FIRES_AT_PU;
    crowbarSteps = overcurrent ? crowbarHoldSteps : Math.max(0, crowbarSteps - 1);
    if (crowbarSteps > 0) {
      voltage.set(rotorCurrent).scale(-CROWBAR_R_PU);
      return;
    }
    SpaceVector wanted = wantedFlux();
    voltage.set(wanted).multiply(slip);
    SpaceVector wantedCurrent = wanted.scale(1 / MAGNETISING_X_PU).add(controls.positiveOrder, 1);
    voltage.add(wantedCurrent, ROTOR_R_PU + loopGain).add(rotorCurrent, -loopGain);
    voltage.limit(MOST_ROTOR_VOLTAGE_PU);
  }

  /** The flux at which the stator would carry the ordered current. */
  private SpaceVector wantedFlux() {
    work.set(controls.positiveOrder).multiply(leakage);
    return work.add(controls.positive, 1).multiply(integral);
  }
}
