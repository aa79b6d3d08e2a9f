package io.faultline.ops.pipeline;

import io.faultline.dsp.Measurement;

/** What is known of an event when it starts, and the clock that times its samples. */
final class Onset {
  final Measurement preFault = new Measurement();
  int feeder;

  /** The last sample before anything changed. */
  long beginning;

  /** The same for the latest surge, which differs when a fault follows a disturbance. */
  long inception;

  long clockSample;
  long clockNs;
  double rateHz;
  double frequencyPu;
  boolean hasPreFault;
  boolean reclosing;
  boolean test;

  /** Whether something other than a fault on the feeder has shaken the turbines. */
  boolean shaken;

  long timeNs(long sample) {
    return clockNs + Math.round((sample - clockSample) * 1e9 / rateHz);
  }

  void copyFrom(Onset other) {
    preFault.set(other.preFault);
    feeder = other.feeder;
    beginning = other.beginning;
    inception = other.inception;
    clockSample = other.clockSample;
    clockNs = other.clockNs;
    rateHz = other.rateHz;
    frequencyPu = other.frequencyPu;
    hasPreFault = other.hasPreFault;
    reclosing = other.reclosing;
    test = other.test;
    shaken = other.shaken;
  }
}
