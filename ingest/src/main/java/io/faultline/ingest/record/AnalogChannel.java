package io.faultline.ingest.record;

/**
 * One analog channel of a record.
 *
 * @param number its place among the analog channels, from 1
 * @param gain from a stored value to primary amperes or volts, or to {@code unit} for others
 * @param skewS how long after its row's time the channel was sampled
 * @param largest the largest stored value that the configuration declares
 * @param ratioKnown false when the record does not say how its values relate to primary ones
 */
public record AnalogChannel(
    int number,
    String name,
    String phase,
    String circuit,
    String unit,
    Quantity quantity,
    double gain,
    double offset,
    double skewS,
    double largest,
    boolean ratioKnown) {
  /** Beyond this, a value is corrupt: no power system has a teravolt. */
  private static final double LARGEST_VALUE = 1e12;

  /** The primary value in the present row; NaN where it is missing. */
  double value(Rows rows) {
    double value = gain * rows.stored(this) + offset;
    return Math.abs(value) < LARGEST_VALUE ? value : Double.NaN;
  }
}
