package io.faultline.locator.waveform;

import io.faultline.locator.model.Feeder;

/**
 * The place on one path at which an {@link ArcFit} asks for no further move. Steps and intervals
 * are reckoned in the loop's reactance, which is what the fit measures, and only then turned into
 * distance: a kilometre has another reactance in each section, and along a screened span.
 */
final class PathFit {
  /** Two steps are nearly always enough. */
  private static final int MOST_STEPS = 6;

  /** A metre in 10 km. */
  private static final double FIT_TOLERANCE_OF_PATH = 1e-4;

  /** Halving a section this often finds a place to a millionth of it. */
  private static final int HALVINGS = 20;

  /** A fraction of the way along the section that ends at a node. */
  record Trial(int node, double fraction) {}

  private final FaultLoop loop;
  private final Trial place;
  private final ArcFit fit;
  private final double overshootOhm;

  PathFit(FaultLoop loop, int[] path, FitSamples chosen, SmoothedSamples smoothed, Feeder feeder) {
    this.loop = loop;
    double endOhm = loop.reactanceOhm(path[path.length - 1], 1);
    Trial next = trialAt(loop, path, endOhm / 2);
    Trial trial;
    ArcFit tried;
    double wantedOhm;
    int steps = 0;
    do {
      trial = next;
      double[] noise = loop.at(smoothed.noise(), trial.node, trial.fraction).volts;
      FaultWaves waves = loop.at(smoothed, trial.node, trial.fraction);
      tried = new ArcFit(waves, Series.rms(noise, 0, noise.length), chosen, smoothed, feeder);
      wantedOhm = ohms(trial) + tried.shiftKm() * loop.reactanceOhmKm(trial.node, trial.fraction);
      next = trialAt(loop, path, wantedOhm);
    } while (++steps < MOST_STEPS
        && Math.abs(ohms(next) - ohms(trial)) > FIT_TOLERANCE_OF_PATH * endOhm);
    place = trial;
    fit = tried;
    overshootOhm = wantedOhm - Math.max(0, Math.min(endOhm, wantedOhm));
  }

  /** The place on a path with this reactance, or else the path's nearer end. */
  static Trial trialAt(FaultLoop loop, int[] path, double ohms) {
    int step = 0;
    while (step < path.length - 1 && loop.reactanceOhm(path[step], 1) < ohms) {
      step++;
    }
    double low = 0;
    double high = 1;
    for (int k = 0; k < HALVINGS; k++) {
      double middle = (low + high) / 2;
      if (loop.reactanceOhm(path[step], middle) < ohms) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return new Trial(path[step], high == 1 ? 1 : low);
  }

  private double ohms(Trial trial) {
    return loop.reactanceOhm(trial.node, trial.fraction);
  }

  Trial place() {
    return place;
  }

  ArcFit fit() {
    return fit;
  }

  /** The loop's reactance up to the place. */
  double reactanceOhm() {
    return ohms(place);
  }

  /** Turns the fit's kilometres, which are those of this place, into reactance. */
  double ohmKm() {
    return loop.reactanceOhmKm(place.node, place.fraction);
  }

  /** How far the fit asks to go past the path's end, or if negative behind the bus. */
  double overshootOhm() {
    return overshootOhm;
  }
}
