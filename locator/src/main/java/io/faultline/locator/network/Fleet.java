package io.faultline.locator.network;

import static io.faultline.dsp.Symmetrical.NEGATIVE;
import static io.faultline.dsp.Symmetrical.POSITIVE;

import io.faultline.dsp.Phasor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Turbine;
import io.faultline.locator.path.Assumptions;
import io.faultline.locator.path.DipBehaviour;
import java.util.List;

/** A feeder's turbines, and the loading that they had in common before the fault. */
final class Fleet {
  private final TurbineModel[] models;
  private final int[] nodes;
  private final double[] ratedAmps;
  private final double puPerVolt;
  private final Phasor[] voltsPu = Phasor.array(3);
  private final Phasor[] ampsPu = Phasor.array(3);
  private final Phasor pllError = new Phasor();
  private Assumptions assumed = Assumptions.NOMINAL;
  private boolean running;
  private double powerPu;
  private double reactivePu;

  Fleet(Feeder feeder) {
    List<Turbine> turbines = feeder.turbines();
    models = turbines.stream().map(t -> TurbineModel.of(t.type())).toArray(TurbineModel[]::new);
    nodes = turbines.stream().mapToInt(t -> feeder.node(t.at())).toArray();
    puPerVolt = 1 / feeder.phaseVolts();
    ratedAmps =
        turbines.stream().mapToDouble(t -> t.type().ratedMw() * 1e6 * puPerVolt / 3).toArray();
  }

  boolean isEmpty() {
    return models.length == 0;
  }

  double powerPu() {
    return powerPu;
  }

  /** Sets all turbines running with no output, or all switched off. */
  void idle(boolean running) {
    this.running = running;
    powerPu = 0;
    reactivePu = 0;
  }

  void raiseLoading(double morePowerPu, double moreReactivePu) {
    powerPu += morePowerPu;
    reactivePu += moreReactivePu;
  }

  void start(Assumptions assumed, DipBehaviour behaviour) {
    this.assumed = assumed;
    pllError.setPolar(1, assumed.pllErrorRad());
    for (TurbineModel model : models) {
      model.startFrom(powerPu, behaviour);
    }
  }

  /** Takes each turbine's current off what its node draws; before a fault there is no V2. */
  void inject(Phasor[][] volts, boolean faulted, FeederCurrents currents) {
    currents.fleetAmps[POSITIVE].set(0, 0);
    currents.fleetAmps[NEGATIVE].set(0, 0);
    currents.negativeErrorAmps.set(0, 0);
    for (int k = 0; running && k < models.length; k++) {
      int node = nodes[k];
      voltsPu[POSITIVE].set(volts[POSITIVE][node]).mul(puPerVolt);
      voltsPu[NEGATIVE].set(volts[NEGATIVE][node]).mul(faulted ? puPerVolt : 0);
      models[k].respond(voltsPu, powerPu + assumed.extraPowerPu(k), reactivePu, ampsPu);
      if (faulted) {
        ampsPu[POSITIVE].mul(pllError);
      }
      currents.negativeErrorAmps.add(ratedAmps[k] * models[k].negativeError(), ampsPu[NEGATIVE]);
      for (int s = POSITIVE; s <= NEGATIVE; s++) {
        currents.drawnAmps[s][node].add(-ratedAmps[k], ampsPu[s]);
        currents.fleetAmps[s].add(ratedAmps[k], ampsPu[s]);
      }
    }
  }

  /** The sum of the voltages at the turbines' nodes. */
  Phasor sumOver(Phasor[] nodeVolts, Phasor out) {
    out.set(0, 0);
    for (int node : nodes) {
      out.add(nodeVolts[node]);
    }
    return out;
  }
}
