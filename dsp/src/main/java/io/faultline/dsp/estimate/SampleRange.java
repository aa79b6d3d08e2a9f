package io.faultline.dsp.estimate;

/** The samples from {@code from} up to, and not including, {@code to}. */
public record SampleRange(long from, long to) {
  public long length() {
    return to - from;
  }
}
