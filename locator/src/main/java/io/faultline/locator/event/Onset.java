package io.faultline.locator.event;

import io.faultline.dsp.Measurement;
import io.faultline.dsp.detect.Direction;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** What is known of an event when it starts, and the clock that times its samples. */
final class Onset {
  final Measurement preFault = new Measurement();

  /** The last sample before anything changed. */
  long beginning;

  /** The same for the latest trigger, which differs when a fault follows a disturbance. */
  long inception;

  long clockSample;
  long clockNs;
  double rateHz;
  double frequencyPu;
  boolean hasPreFault;
  boolean reclosing;
  boolean test;

  /** Whether something other than a fault on the feeder has disturbed the turbines. */
  boolean turbinesRecovering;

  /** On which side the latest trigger's change began. */
  Direction direction = Direction.UNKNOWN;

  /** The same for the beginning. */
  Direction firstDirection = Direction.UNKNOWN;

  /** Whether the power was already swinging at a trigger. */
  boolean swinging;

  /** Whether the breaker is known to have opened at the end, which only the cold path can say. */
  boolean tripped;

  /** To the nearest microsecond. */
  static Instant instant(long timeNs) {
    return Instant.EPOCH.plusNanos(timeNs + 500).truncatedTo(ChronoUnit.MICROS);
  }

  Instant time(long sample) {
    return instant(timeNs(sample));
  }

  long timeNs(long sample) {
    return clockNs + Math.round((sample - clockSample) * 1e9 / rateHz);
  }

  void copyFrom(Onset other) {
    preFault.set(other.preFault);
    beginning = other.beginning;
    inception = other.inception;
    clockSample = other.clockSample;
    clockNs = other.clockNs;
    rateHz = other.rateHz;
    frequencyPu = other.frequencyPu;
    hasPreFault = other.hasPreFault;
    reclosing = other.reclosing;
    test = other.test;
    turbinesRecovering = other.turbinesRecovering;
    direction = other.direction;
    firstDirection = other.firstDirection;
    swinging = other.swinging;
    tripped = other.tripped;
  }
}
