package io.faultline.ingest.comtrade;

/** How a data file stores its values. */
enum DataFormat {
  ASCII,
  BINARY,
  BINARY32,
  FLOAT32
}
