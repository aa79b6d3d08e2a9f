package io.faultline.locator.waveform;

import io.faultline.dsp.Phasor;
import io.faultline.dsp.estimate.SampleChanges;
import io.faultline.dsp.estimate.SampleHistory;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;

/**
 * An event's six channels, all smoothed alike. The feeder is linear, so its equations hold for
 * these as they do for the samples, without the ringing that its pi sections cannot follow.
 */
final class SmoothedSamples {
  /** To each side. It keeps a charging transient, and leaves a quarter cycle something to fit. */
  private static final double SMOOTHING_CYCLES = 0.04;

  /** Smoothing leaves nothing that a higher rate would show. */
  private static final int ENOUGH_PER_CYCLE = 64;

  /** A quiet start, in which the derivatives and a grounding transformer's current settle. */
  private static final double LEAD_CYCLES = 0.5;

  private final long first;
  private final int stride;
  private final int reach;
  private final double perCycle;
  private final double rateHz;
  private final double[][] values;
  private final double[][] steady;
  private final boolean[] usable;

  /** From the cycle before the event: what did not repeat from the one before that. */
  private final double[][] noise;

  /** The samples from just before the event up to {@code to}. */
  SmoothedSamples(SampleChanges changes, long to, double nominalHz) {
    SampleHistory history = changes.history();
    first = Math.max(history.oldest(), changes.beginning() - history.samples(LEAD_CYCLES));
    stride = Math.max(1, history.perCycle() / ENOUGH_PER_CYCLE);
    int rawReach = Math.max(1, history.samples(SMOOTHING_CYCLES));
    reach = (rawReach + stride - 1) / stride;
    perCycle = history.nominalPerCycle() / stride;
    rateHz = perCycle * nominalHz;
    values = new double[SampleHistory.CHANNELS][];
    steady = new double[SampleHistory.CHANNELS][];
    double[] raw = new double[(int) (to - first)];
    for (int c = 0; c < SampleHistory.CHANNELS; c++) {
      int channel = c;
      Arrays.setAll(raw, n -> history.value(first + n, channel));
      values[c] = Series.smooth(raw, rawReach, stride);
      Arrays.setAll(raw, n -> changes.steady(first + n, channel));
      steady[c] = Series.smooth(raw, rawReach, stride);
    }
    noise = new double[SampleHistory.CHANNELS][];
    Arrays.setAll(noise, c -> Series.smooth(noiseBefore(changes, c), rawReach, stride));
    usable = new boolean[values[0].length];
    int needed = rawReach + Series.SLOPE_REACH * stride;
    for (int n = 0; n < usable.length; n++) {
      long at = sample(n);
      usable[n] =
          at + needed < to
              && history.marked(
                      at - needed, at + needed + 1, SampleHistory.LOST | SampleHistory.BAD)
                  == 0;
    }
  }

  private static double[] noiseBefore(SampleChanges changes, int channel) {
    SampleHistory history = changes.history();
    double cycle = history.nominalPerCycle() / changes.before().frequencyPu;
    long from = changes.beginning() - history.samples(LEAD_CYCLES) - history.perCycle();
    return LongStream.range(from, from + history.perCycle())
        .mapToDouble(n -> history.cycleChange(n, channel, cycle) / Math.sqrt(2))
        .toArray();
  }

  private SmoothedSamples(SmoothedSamples other, double[][] values, double[][] steady) {
    first = other.first;
    stride = other.stride;
    reach = other.reach;
    perCycle = other.perCycle;
    rateHz = other.rateHz;
    usable = other.usable;
    noise = other.noise;
    this.values = values;
    this.steady = steady;
  }

  /** A cycle of the instruments' noise alone. */
  SmoothedSamples noise() {
    return new SmoothedSamples(this, noise, new double[noise.length][noise[0].length]);
  }

  /** Only the first samples, which are quicker to work on. */
  SmoothedSamples upTo(int length) {
    UnaryOperator<double[][]> cut =
        all ->
            Arrays.stream(all)
                .map(x -> Arrays.copyOf(x, Math.min(length, x.length)))
                .toArray(double[][]::new);
    return new SmoothedSamples(this, cut.apply(values), cut.apply(steady));
  }

  /** As instruments would give them that multiply the six phasors by these gains. */
  SmoothedSamples misread(List<Phasor> gains) {
    UnaryOperator<double[][]> misread =
        all -> {
          double[][] read = new double[all.length][];
          Arrays.setAll(
              read, c -> Series.mix(gains.get(c).re, all[c], gains.get(c).im, turned(all[c])));
          return read;
        };
    return new SmoothedSamples(this, misread.apply(values), misread.apply(steady));
  }

  /** The three phases' currents, or voltages from {@link SampleHistory#VA}, added with weights. */
  double[] sum(int firstChannel, double[] weights) {
    return weigh(values, firstChannel, weights);
  }

  /** The same for the change from the state before the event. */
  double[] change(int firstChannel, double[] weights) {
    return Series.add(sum(firstChannel, weights), -1, weigh(steady, firstChannel, weights));
  }

  private double[] weigh(double[][] channels, int firstChannel, double[] weights) {
    double[] sum = new double[length()];
    for (int phase = 0; phase < 3; phase++) {
      Series.add(sum, weights[phase], channels[firstChannel + phase]);
    }
    return sum;
  }

  double[] slope(double[] x) {
    return Series.slope(x, rateHz);
  }

  /**
   * The slope for each radian of the nominal frequency, which is to samples what j is to phasors.
   */
  double[] turned(double[] x) {
    return Series.slope(x, 1 / radPerSample());
  }

  /** Of the nominal frequency. */
  double radPerSample() {
    return 2 * Math.PI / perCycle;
  }

  double rateHz() {
    return rateHz;
  }

  /** How many times the errors of a derivative and of the recorder's filter exceed the usual. */
  double coarseness() {
    return Math.max(1, Math.pow(ENOUGH_PER_CYCLE / perCycle, 2));
  }

  int length() {
    return values[0].length;
  }

  /** How far the smoothing has spread each sample, to each side. */
  int reach() {
    return reach;
  }

  int samples(double cycles) {
    return (int) Math.round(cycles * perCycle);
  }

  /** Whether no missing sample went into this one, or into its derivative. */
  boolean usable(int n) {
    return usable[n];
  }

  /** Its number in the history. */
  long sample(int n) {
    return first + (long) n * stride;
  }
}
