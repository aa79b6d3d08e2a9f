package io.faultline.ingest.record;

/** What an analog channel measures. */
public enum Quantity {
  CURRENT,
  VOLTAGE,
  OTHER
}
