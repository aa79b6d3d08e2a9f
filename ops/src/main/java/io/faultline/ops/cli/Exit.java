package io.faultline.ops.cli;

/** The exit statuses, which users script against. */
final class Exit {
  static final int DONE = 0;
  static final int BAD_INPUT = 1;
  static final int BAD_USAGE = 2;

  private Exit() {}
}
