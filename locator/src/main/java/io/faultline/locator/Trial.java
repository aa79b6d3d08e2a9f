package io.faultline.locator;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Grounding;
import io.faultline.locator.model.Section;
import io.faultline.locator.model.Turbine;
import io.faultline.locator.model.TurbineType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The problem with one of its inputs wrong by one standard deviation. An error is taken to be
 * uniform within its bound.
 *
 * @param channel 0 to 2 for a current, 3 to 5 for a voltage
 * @param gain what that channel is multiplied by
 */
record Trial(ErrorSource source, Locator locator, int channel, Phasor gain) {
  static final double SIGMA_OF_BOUND = 1 / Math.sqrt(3);

  private static final double GAIN_BOUND = 0.3;

  private static final double LIMIT_BOUND = 0.1;

  /** Turbines that stand still give no support in a fault, and nothing shows how many there are. */
  private static final double RUNNING_BOUND = 0.3;

  static Trial exact(ErrorSource source, Locator locator) {
    return new Trial(source, locator, 0, new Phasor().set(1, 0));
  }

  /** A trial for each error of the instruments and of the site's data. */
  static List<Trial> allFor(Locator nominal, Accuracy accuracy) {
    List<Trial> trials = new ArrayList<>();
    for (int channel = 0; channel < 6; channel++) {
      Phasor ratio = new Phasor().set(factor(accuracy.ratioPercent()), 0);
      Phasor angle = new Phasor().setPolar(1, Math.toRadians(accuracy.angleDeg()) * SIGMA_OF_BOUND);
      trials.add(new Trial(ErrorSource.RATIO, nominal, channel, ratio));
      trials.add(new Trial(ErrorSource.ANGLE, nominal, channel, angle));
    }
    Feeder feeder = nominal.tree.feeder;
    double z1 = factor(accuracy.z1Percent());
    double z0 = factor(accuracy.z0Percent());
    double c = factor(accuracy.cPercent());
    trials.add(of(ErrorSource.Z1, withLine(feeder, z1, 1, 1, 1, 1), accuracy));
    trials.add(of(ErrorSource.Z1, withLine(feeder, 1, z1, 1, 1, 1), accuracy));
    trials.add(of(ErrorSource.Z0, withLine(feeder, 1, 1, z0, 1, 1), accuracy));
    trials.add(of(ErrorSource.Z0, withLine(feeder, 1, 1, 1, z0, 1), accuracy));
    trials.add(of(ErrorSource.CAPACITANCE, withLine(feeder, 1, 1, 1, 1, c), accuracy));
    if (!feeder.grounding().isEmpty()) {
      trials.add(of(ErrorSource.GROUNDING, withGrounding(feeder, z1), accuracy));
    }
    if (!feeder.turbines().isEmpty()) {
      double gain = factor(100 * GAIN_BOUND);
      double limit = factor(100 * LIMIT_BOUND);
      double running = factor(100 * RUNNING_BOUND);
      trials.add(of(ErrorSource.TURBINE_CONTROLS, withFleet(feeder, gain, 1, 1, 1), accuracy));
      trials.add(of(ErrorSource.TURBINE_CONTROLS, withFleet(feeder, 1, gain, 1, 1), accuracy));
      trials.add(of(ErrorSource.TURBINE_CONTROLS, withFleet(feeder, 1, 1, limit, 1), accuracy));
      trials.add(of(ErrorSource.TURBINE_SPREAD, withFleet(feeder, 1, 1, 1, running), accuracy));
    }
    return trials;
  }

  /** The equation of a method, set up with this trial's error. */
  FaultEquation equation(Method method, FaultType type, Measurement preFault, Measurement fault) {
    locator.freeze(misread(preFault), false);
    if (method == Method.NETWORK) {
      locator.network.prepare(type, misread(fault));
      return locator.network;
    }
    locator.prepareClassical(method, type, misread(fault));
    return locator.classical;
  }

  private Measurement misread(Measurement measured) {
    Measurement read = new Measurement().set(measured);
    if (channel < 3) {
      read.amps[channel].mul(gain);
      read.excessAmps[channel].mul(gain);
    } else {
      read.volts[channel - 3].mul(gain);
      read.excessVolts[channel - 3].mul(gain);
    }
    return read;
  }

  private static double factor(double boundPercent) {
    return 1 + boundPercent / 100 * SIGMA_OF_BOUND;
  }

  private static Trial of(ErrorSource source, Feeder feeder, Accuracy accuracy) {
    return exact(source, new Locator(feeder, accuracy, 0));
  }

  private static Feeder withLine(
      Feeder feeder, double r1, double x1, double r0, double x0, double c) {
    UnaryOperator<Conductor> scaled =
        line ->
            new Conductor(
                line.r1OhmKm() * r1,
                line.x1OhmKm() * x1,
                line.r0OhmKm() * r0,
                line.x0OhmKm() * x0,
                line.c1NfKm() * c,
                line.c0NfKm() * c);
    List<Section> sections =
        feeder.sections().stream()
            .map(s -> new Section(s.from(), s.to(), s.lengthKm(), scaled.apply(s.conductor())))
            .toList();
    return new Feeder(
        feeder.frequencyHz(), feeder.voltageKv(), sections, feeder.turbines(), feeder.grounding());
  }

  private static Feeder withGrounding(Feeder feeder, double z) {
    List<Grounding> grounding =
        feeder.grounding().stream()
            .map(g -> new Grounding(g.at(), g.r0Ohm() * z, g.x0Ohm() * z))
            .toList();
    return new Feeder(
        feeder.frequencyHz(), feeder.voltageKv(), feeder.sections(), feeder.turbines(), grounding);
  }

  private static Feeder withFleet(
      Feeder feeder, double k1, double k2, double limit, double rating) {
    UnaryOperator<TurbineType> scaled =
        type ->
            new TurbineType(
                type.ratedMw() * rating,
                type.currentLimitPu() * limit,
                type.rideThroughBelowPu(),
                type.k1() * k1,
                type.k2() * k2,
                type.transformerXPu());
    List<Turbine> turbines =
        feeder.turbines().stream().map(t -> new Turbine(t.at(), scaled.apply(t.type()))).toList();
    return new Feeder(
        feeder.frequencyHz(), feeder.voltageKv(), feeder.sections(), turbines, feeder.grounding());
  }
}
