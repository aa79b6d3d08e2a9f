package io.faultline.locator.event;

import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.locator.model.Feeder;
import java.util.DoubleSummaryStatistics;

/**
 * Knows a fault on the low-voltage side of a turbine's transformer. Its current is limited by that
 * transformer's reactance, far more than the feeder's own, and the delta winding lets no ground
 * current through. It need not fit any of the ten types, as the winding turns the phases.
 */
final class TurbineFault {
  /** Half of the least transformer lies beyond anything that errors of the line data give. */
  private static final double LEAST_OF_TRANSFORMER = 0.5;

  /** One phase to ground sees three times the reactance, and the turbine's cables add to that. */
  private static final double MOST_OF_TRANSFORMER = 4;

  /** Even with an arc the current lags by more than this, and no load does. */
  private static final double LEAST_LAG_RAD = Math.toRadians(45);

  /** Unequal CTs show less ground current than this share of the fault's. */
  private static final double FALSE_GROUND_SHARE = 0.1;

  private final DoubleSummaryStatistics transformerOhms;
  private final double lineOhm;

  TurbineFault(Feeder feeder) {
    double kvSq = feeder.voltageKv() * feeder.voltageKv();
    transformerOhms =
        feeder.turbines().stream()
            .mapToDouble(t -> t.type().transformerXPu() * kvSq / t.type().ratedMw())
            .summaryStatistics();
    lineOhm = FeederLevels.lineOhm(feeder);
  }

  boolean shows(Measurement before, Measurement during) {
    Phasor amps = new Phasor();
    Phasor groundAmps = new Phasor();
    Phasor power = new Phasor();
    double ampsSq = 0;
    for (int phase = 0; phase < 3; phase++) {
      amps.set(during.amps[phase]).sub(before.amps[phase]);
      groundAmps.add(amps);
      ampsSq += amps.norm();
      power.re += during.volts[phase].dot(amps);
      power.im += during.volts[phase].cross(amps);
    }
    double reactanceOhm = power.im / ampsSq;
    return groundAmps.abs() < FALSE_GROUND_SHARE * Math.sqrt(ampsSq)
        && Math.atan2(power.im, Math.abs(power.re)) > LEAST_LAG_RAD
        && reactanceOhm > LEAST_OF_TRANSFORMER * transformerOhms.getMin()
        && reactanceOhm < MOST_OF_TRANSFORMER * transformerOhms.getMax() + lineOhm;
  }
}
