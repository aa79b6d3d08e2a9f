package io.faultline.captures.sim;

import io.faultline.dsp.FaultType;
import io.faultline.locator.model.Turbine;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;

/** Something that happens at the inception, and is no fault on the feeder's conductors. */
public final class Incident {
  /** Of a turbine's transformer. */
  private static final double TRANSFORMER_X_OVER_R = 10;

  private final BiConsumer<Plant, Switchings> connection;

  private Incident(BiConsumer<Plant, Switchings> connection) {
    this.connection = connection;
  }

  void connect(Plant plant, Switchings switchings) {
    connection.accept(plant, switchings);
  }

  /**
   * Turbines' transformers are switched on, and their turbines stay off. With {@link
   * Scenario#energise} the feeder's breaker does it.
   *
   * @param residualPu the flux left in the first limb, up to about 0.8; the other two each hold
   *     half as much, the other way
   * @param turbines by their place in the feeder's list; all of them when none is named
   */
  public static Incident inrush(double residualPu, int... turbines) {
    int[] named = turbines.clone();
    return new Incident(
        (plant, switchings) ->
            (named.length > 0 ? Arrays.stream(named) : IntStream.range(0, plant.turbines.size()))
                .forEach(turbine -> addLimbs(plant, switchings, turbine, residualPu)));
  }

  private static void addLimbs(Plant plant, Switchings switchings, int number, double residualPu) {
    plant.turbines.get(number).disconnect();
    Turbine turbine = plant.feeder.turbines().get(number);
    Junction at = plant.at(turbine.at());
    double peakVolts = Math.sqrt(2) * plant.feeder.voltageKv() * 1e3;
    double peakAmps = 2 * turbine.type().ratedMw() * 1e6 / (3 * peakVolts);
    double radiansPerStep =
        2 * Math.PI * plant.feeder.frequencyHz() * plant.netlist.step().seconds();
    for (int p = 0; p < 3; p++) {
      double flux = p == 0 ? residualPu : -residualPu / 2;
      SaturatingLimb limb =
          new SaturatingLimb(delta(at, p), peakVolts, peakAmps, radiansPerStep, flux);
      switchings.after(0, plant.netlist.add(limb)::switchOn);
    }
  }

  /** A balanced load is switched on at a node, and stays on. Its power factor lags. */
  public static Incident loadPickUp(String node, double mva, double powerFactor) {
    return new Incident(
        (plant, switchings) -> {
          double ohms = 3 * Math.pow(plant.feeder.voltageKv(), 2) / mva;
          Complex angle = new Complex(powerFactor, Math.sqrt(1 - powerFactor * powerFactor));
          for (int p = 0; p < 3; p++) {
            Branch load = plant.netlist.addBranch(delta(plant.at(node), p), angle.multiply(ohms));
            switchings.after(0, load::close);
          }
        });
  }

  /**
   * A fault on the low-voltage side of a turbine's delta-star transformer. The turbine trips, its
   * own switchgear clears the fault, and the feeder stays live.
   *
   * @param type by the low-voltage phases
   * @param resistancePu in each faulted phase, on the turbine's rating
   */
  public static Incident faultInTurbine(
      int number, FaultType type, double resistancePu, double clearCycles) {
    return new Incident(
        (plant, switchings) -> {
          Turbine turbine = plant.feeder.turbines().get(number);
          double x = turbine.type().transformerXPu();
          double baseOhms = Math.pow(plant.feeder.voltageKv(), 2) / turbine.type().ratedMw();
          Complex ohms =
              new Complex(x / TRANSFORMER_X_OVER_R + resistancePu, x).multiply(3 * baseOhms);
          for (Winding loop : lowVoltageLoops(plant.at(turbine.at()), type)) {
            Branch branch = plant.netlist.addBranch(loop, ohms);
            switchings.after(0, branch::close);
            switchings.after(clearCycles, branch::part);
          }
          switchings.trip(List.of(plant.turbines.get(number)));
        });
  }

  /** Each low-voltage phase lies on one limb of the delta. Between two, the limbs are in series. */
  private static List<Winding> lowVoltageLoops(Junction at, FaultType type) {
    if (type.family() != FaultType.Family.LL) {
      return IntStream.range(0, 3).filter(type::involves).mapToObj(p -> delta(at, p)).toList();
    }
    // Scaled so that the two limbs together have the impedance of one.
    double[] weights = new double[3];
    Arrays.fill(weights, Math.sqrt(0.5));
    weights[(type.referencePhase() + 2) % 3] *= -2;
    return List.of(new Winding(at.cores(), weights));
  }

  private static Winding delta(Junction at, int limb) {
    return Winding.between(at.core(limb), at.core((limb + 1) % 3));
  }
}
