package io.faultline.ops.site.cable;

/**
 * A text names a cable or a screen that cannot be built. The message gives the cause and the cure.
 */
public final class UnknownSizeException extends Exception {
  private static final long serialVersionUID = 1L;

  UnknownSizeException(String message) {
    super(message);
  }
}
