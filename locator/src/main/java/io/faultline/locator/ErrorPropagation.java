package io.faultline.locator;

import io.faultline.dsp.Measurement;
import io.faultline.locator.model.Accuracy;
import java.util.ArrayList;
import java.util.List;

/** Pushes each error in turn through the solution, with the fault held at the place found. */
final class ErrorPropagation {
  private static final int SETTLING_ROUNDS = 4;
  private static final int MOST_SETTLED_POINTS = 24;

  /** The spread of a turbine's output about the farm's, for a correlation of 0.97. */
  private static final double WIND_SIGMA_PU = 0.072;

  /** Some turbines stand still, which matters more the more the others make. */
  private static final double STOPPED_SIGMA_OF_POWER = 0.2;

  private static final double NEGATIVE_SHARE_SIGMA = 0.5;
  private static final double PLL_BOUND_OF_PHASE_JUMP = 0.2;
  private static final double PLL_BOUND_RAD = Math.toRadians(0.3);
  private static final double FAR_END_BOUND_RAD = Math.toRadians(6);

  /** A place on a path, by its step and the fraction of that section. */
  private record Point(int step, double fraction) {}

  private final Locator nominal;
  private final Trial exact;
  private final List<Trial> trials;

  ErrorPropagation(Locator nominal, Accuracy accuracy) {
    this.nominal = nominal;
    exact = Trial.exact(ErrorSource.SCATTER, nominal);
    trials = Trial.allFor(nominal, accuracy);
  }

  /** The band of one of a fix's places, along a path through it. */
  Band band(Fix fix, int place, int[] path, Measurement preFault, Measurement fault) {
    return new Run(fix, place, path, preFault, fault).band();
  }

  private final class Run {
    private final Fix fix;
    private final int[] path;
    private final Measurement preFault;
    private final Measurement fault;
    private final Point found;
    private final List<Point> points = new ArrayList<>();

    Run(Fix fix, int place, int[] path, Measurement preFault, Measurement fault) {
      this.fix = fix;
      this.path = path;
      this.preFault = preFault;
      this.fault = fault;
      found = new Point(fix.step[place], fix.fraction[place]);
      points.add(new Point(0, 0));
      for (int step = 0; step < path.length; step++) {
        if (step == found.step) {
          points.add(found);
        }
        points.add(new Point(step, 1));
      }
    }

    Band band() {
      double[] km =
          points.stream()
              .mapToDouble(p -> nominal.tree.distanceKm(path[p.step], p.fraction))
              .toArray();
      double[] right = residuals(exact);
      Band band =
          new Band(km, found.step + 1, fix.method() == Method.NETWORK ? settled(right) : right);
      for (Trial trial : trials) {
        band.add(trial.source(), right, residuals(trial));
      }
      if (fix.method() == Method.NETWORK) {
        band.add(ErrorSource.TURBINE_SPREAD, right, withUnequalOutputs());
        band.add(ErrorSource.TURBINE_CONTROLS, right, withUnsettledPll());
        band.add(ErrorSource.TURBINE_CONTROLS, right, withOtherNegativeSequence());
      } else {
        nominal.classical.polarisingErrorRad = FAR_END_BOUND_RAD * Trial.SIGMA_OF_BOUND;
        boolean plain = nominal.tree.plainLine();
        band.add(
            plain ? ErrorSource.FAR_END : ErrorSource.TURBINE_CONTROLS, right, residuals(exact));
        nominal.classical.polarisingErrorRad = 0;
      }
      // Leaves the nominal equation at the place, for the caller to question.
      residuals(exact);
      return band;
    }

    /** The residuals if the fault really moved to each point; a long path is only sampled. */
    private double[] settled(double[] held) {
      double[] ohms = new double[held.length];
      int stride = 1 + held.length / MOST_SETTLED_POINTS;
      double correctionOhm = 0;
      for (int k = 0; k < held.length; k++) {
        Point point = points.get(k);
        if (k == found.step + 1) {
          correctionOhm = 0;
        } else if (k % stride == 0) {
          correctionOhm = nominal.settled.residualOhm(point.step, point.fraction) - held[k];
        }
        ohms[k] = held[k] + correctionOhm;
      }
      return ohms;
    }

    private double[] residuals(Trial trial) {
      FaultEquation equation = trial.equation(fix.method(), fix.type(), preFault, fault);
      equation.select(path);
      if (equation instanceof NetworkEquation network) {
        for (int round = 0; round < SETTLING_ROUNDS; round++) {
          network.settle(found.step, found.fraction);
        }
      }
      return points.stream().mapToDouble(p -> equation.residualOhm(p.step, p.fraction)).toArray();
    }

    /**
     * A turbine's output matters by the length of path that it shares with the fault. One pattern
     * in that proportion has the same effect as all turbines varying independently.
     */
    private double[] withUnequalOutputs() {
      Tree tree = nominal.tree;
      double[] sharedKm = new double[tree.nodes];
      for (int step = 0; step <= found.step; step++) {
        sharedKm[path[step]] = tree.distanceKm(path[step], step == found.step ? found.fraction : 1);
      }
      for (int n = 1; n < tree.nodes; n++) {
        sharedKm[n] = Math.max(sharedKm[n], sharedKm[tree.parent[n]]);
      }
      Network network = nominal.network.network;
      List<Converter> turbines = List.of(network.converters);
      double meanKm = turbines.stream().mapToDouble(t -> sharedKm[t.node]).average().orElse(0);
      double normKm =
          Math.sqrt(
              turbines.stream().mapToDouble(t -> Math.pow(sharedKm[t.node] - meanKm, 2)).sum());
      double sigmaPu = Math.hypot(WIND_SIGMA_PU, STOPPED_SIGMA_OF_POWER * network.powerPu());
      turbines.forEach(
          t -> t.extraPowerPu = sigmaPu * (sharedKm[t.node] - meanKm) / (normKm + 1e-6));
      double[] residuals = residuals(exact);
      turbines.forEach(t -> t.extraPowerPu = 0);
      return residuals;
    }

    private double[] withOtherNegativeSequence() {
      nominal.network.negativeShare = NEGATIVE_SHARE_SIGMA;
      double[] residuals = residuals(exact);
      nominal.network.negativeShare = 0;
      return residuals;
    }

    private double[] withUnsettledPll() {
      Network network = nominal.network.network;
      network.fitLoading(preFault);
      // The fault's sequences are seen from its reference phase, which lags A.
      double beforeRad = network.turbineAngleRad() - fix.type().referencePhase() * 2 * Math.PI / 3;
      residuals(exact);
      double jumpRad = Math.IEEEremainder(network.turbineAngleRad() - beforeRad, 2 * Math.PI);
      double boundRad = PLL_BOUND_RAD + PLL_BOUND_OF_PHASE_JUMP * Math.abs(jumpRad);
      network.pllError.setPolar(1, boundRad * Trial.SIGMA_OF_BOUND);
      double[] residuals = residuals(exact);
      network.pllError.set(1, 0);
      return residuals;
    }
  }
}
