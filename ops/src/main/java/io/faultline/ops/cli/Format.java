package io.faultline.ops.cli;

/** The forms of a command's results. */
enum Format {
  TEXT,
  JSON,
  CSV
}
