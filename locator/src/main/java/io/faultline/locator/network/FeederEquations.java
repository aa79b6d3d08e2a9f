package io.faultline.locator.network;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.locator.Method;
import io.faultline.locator.classical.ClassicalEquation;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.path.Assumptions;
import io.faultline.locator.path.ChannelGains;
import io.faultline.locator.path.FaultEquation;
import io.faultline.locator.path.FeederTree;

/** One feeder's equations, which share the state before the fault. */
public final class FeederEquations {
  public final FeederTree tree;
  public final NetworkEquation network;
  public final SettledEquation settled;
  private final ClassicalEquation classical;
  private final ChannelGains corrections;
  private final Measurement preFault = new Measurement();
  private final Measurement fault = new Measurement();
  private Assumptions assumed = Assumptions.NOMINAL;

  public FeederEquations(Feeder feeder, Accuracy accuracy) {
    tree = new FeederTree(feeder);
    network = new NetworkEquation(tree, accuracy);
    settled = new SettledEquation(network);
    corrections = ChannelGains.correcting(accuracy);
    classical = new ClassicalEquation(tree);
  }

  /** Sets all that the equations keep from one fault window to the next. */
  public void freeze(Measurement before, Assumptions assumed) {
    this.assumed = assumed;
    network.freeze(corrections.apply(before, preFault), assumed);
  }

  /** A method's equation, set up for a window of the fault. */
  public FaultEquation prepare(Method method, FaultType type, Measurement during) {
    corrections.apply(during, fault);
    if (method == Method.NETWORK) {
      network.prepare(type, fault, assumed);
      return network;
    }
    classical.prepare(method, type, preFault, fault, assumed);
    if (method == Method.COMPENSATED) {
      classical.compensateWithShares();
    }
    return classical;
  }

  /** Fills {@code phaseAmps} with the measured currents less what a healthy feeder would draw. */
  public void unexplainedAmps(Measurement measured, Phasor[] phaseAmps) {
    network.unexplainedAmps(corrections.apply(measured, fault), phaseAmps);
  }
}
