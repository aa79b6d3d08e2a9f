package io.faultline.ops.site;

/** A site file that cannot be used. The message names the file, the line, the key and the cure. */
public final class SiteException extends Exception {
  public SiteException(String message) {
    super(message);
  }
}
