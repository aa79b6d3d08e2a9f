package io.faultline.ops.site;

import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Section;

/**
 * The changes from one cycle to the next that start an event.
 *
 * @param currentA rms; also the least fault current that is located
 * @param voltagePercent of the nominal voltage
 */
public record Pickup(double currentA, double voltagePercent) {
  private static final double LEAST_A = 10;
  private static final double MOST_ON_A_PLAIN_LINE_A = 100;

  /**
   * A tenth of the turbines' current, or on a plain line 2 % of a solid fault through all of it.
   */
  public static Pickup derivedFrom(Feeder feeder) {
    double ohms = 0;
    for (Section section : feeder.sections()) {
      ohms +=
          section.lengthKm()
              * Math.hypot(section.conductor().r1OhmKm(), section.conductor().x1OhmKm());
    }
    double amps =
        feeder.turbines().isEmpty()
            ? Math.min(0.02 * feeder.phaseVolts() / ohms, MOST_ON_A_PLAIN_LINE_A)
            : 0.1 * feeder.ratedAmps();
    return new Pickup(Math.max(amps, LEAST_A), 10);
  }
}
