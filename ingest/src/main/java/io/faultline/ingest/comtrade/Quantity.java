package io.faultline.ingest.comtrade;

/** What an analog channel measures. */
public enum Quantity {
  CURRENT,
  VOLTAGE,
  OTHER
}
