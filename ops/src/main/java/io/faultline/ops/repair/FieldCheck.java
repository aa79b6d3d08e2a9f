package io.faultline.ops.repair;

import io.faultline.locator.model.Feeder;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * What a crew has read or measured at one span.
 *
 * @param span the span's far node, which names it
 * @param faulted whether the indicator had tripped, or the insulation failed
 */
public record FieldCheck(Instrument instrument, String span, boolean faulted) {
  /** What was used, which decides the spans that the result speaks of. */
  public enum Instrument {
    /** A faulted-circuit indicator at the start of the span. */
    INDICATOR,
    /** An insulation test from the start of the span, with everything beyond it connected. */
    TEST_BEYOND,
    /** An insulation test of the span alone, open at both ends. */
    TEST_SPAN;

    /** The name in JSON and in the store. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }

    /** The reverse of {@link #key}. */
    public static Instrument of(String key) {
      return Stream.of(values())
          .filter(value -> value.key().equals(key))
          .findFirst()
          .orElseThrow(
              () ->
                  new IllegalArgumentException(
                      "An instrument is indicator, test_beyond or test_span."));
    }
  }

  /** Whether the fault can still be in the span that ends at {@code node}. */
  boolean allows(Feeder feeder, int node) {
    int checked = feeder.node(span);
    boolean covered =
        instrument == Instrument.TEST_SPAN ? node == checked : feeder.path(node).contains(checked);
    return covered == faulted;
  }
}
