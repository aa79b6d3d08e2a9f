package io.faultline.ops.output;

import org.jspecify.annotations.Nullable;

/** An output is away for now. The message is its alarm: whole sentences, with the cure. */
public final class OutputException extends Exception {
  private static final long serialVersionUID = 1L;

  public OutputException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
