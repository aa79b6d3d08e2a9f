package io.faultline.ops.study;

import static io.faultline.locator.Method.publishedFor;

import io.faultline.dsp.FaultType;

/** The distances that a study compares. */
enum Reading {
  IMPEDANCE,
  REACTANCE,
  TAKAGI,
  TAKAGI_NEGATIVE,
  TAKAGI_ZERO,
  TAKAGI_ZERO_DLG,
  /** For each type, the classical method that {@link #COMPENSATED} builds on. */
  UNCOMPENSATED,
  COMPENSATED,
  NETWORK,
  WAVEFORM,
  /** The {@code final} record's own distance, whichever method gave it. */
  FINAL,
  /** The {@code first} record's. */
  FIRST;

  /** Where a record's {@code methods} has this distance, for a fault of a type. */
  String recordKey(FaultType type) {
    return this == UNCOMPENSATED ? publishedFor(type).key() : key();
  }

  /** The name in the report. */
  String key() {
    return Numbers.key(this);
  }
}
