package io.faultline.locator.waveform;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The samples that a fit rests on, in groups that each have one arc voltage. */
final class FitSamples {
  /** Nearer to a zero of its current, an arc's voltage depends much on which model one believes. */
  private static final double MIDDLE_OF_PEAK = 0.35;

  /** The breakdown, and the instruments' answer to it, take this long beyond the smoothing. */
  private static final double BREAKDOWN_CYCLES = 0.035;

  /** More add little, and a joint that has burnt for longer is seldom still a plain arc. */
  private static final int MOST_HALF_WAVES = 10;

  /** One more than the unknowns of a half wave: a place, a resistance and an arc voltage. */
  private static final int LEAST_SAMPLES = 4;

  /** A CT saturates late in a half wave, when nearly all that it will pass on has gone through. */
  private static final double UNSATURATED_OF_CHARGE = 0.6;

  /** An earth fault can go out at any time, so its first transient is tried at each length. */
  private static final double[] TRANSIENT_CYCLES = {2, 1, 0.5, 0.25};

  /** Which part of a fault the samples are. */
  enum Part {
    HALF_WAVES,
    BEFORE_SATURATION,
    /** The only one in which the current passes through zero. */
    TRANSIENT
  }

  final int[] samples;

  /** For each of the samples, counted from 0. */
  final int[] group;

  final int groups;

  final Part part;

  private FitSamples(List<int[]> groups, Part part) {
    this.groups = groups.size();
    this.part = part;
    samples = groups.stream().flatMapToInt(Arrays::stream).toArray();
    group =
        IntStream.range(0, groups.size())
            .flatMap(k -> Arrays.stream(groups.get(k)).map(n -> k))
            .toArray();
  }

  /**
   * The middle of each half wave, up to sample {@code until} of the history.
   *
   * @param beforeSaturation whether to keep only the part that a saturating CT passes on whole
   */
  static Optional<FitSamples> ofHalfWaves(
      FaultCourse course, long until, boolean beforeSaturation) {
    SmoothedSamples smoothed = course.samples;
    long end = course.halfWaves.size() > 1 ? Math.min(until, course.wholeUntil()) : until;
    List<int[]> groups = new ArrayList<>();
    for (HalfWave wave : course.halfWaves) {
      int from = wave.struck() ? settled(smoothed, wave.from()) : wave.from() + smoothed.reach();
      int[] middle =
          IntStream.range(
                  from,
                  (beforeSaturation ? unsaturatedEnd(course, wave) : wave.to()) - smoothed.reach())
              .filter(n -> Math.abs(course.amps(n)) > MIDDLE_OF_PEAK * wave.peakAmps())
              .filter(n -> smoothed.usable(n) && smoothed.sample(n) < end)
              .toArray();
      if (middle.length >= LEAST_SAMPLES / 2 && groups.size() < MOST_HALF_WAVES) {
        groups.add(middle);
      }
    }
    return Optional.of(
            new FitSamples(groups, beforeSaturation ? Part.BEFORE_SATURATION : Part.HALF_WAVES))
        .filter(FitSamples::enough);
  }

  /** Stretches from the inception on, for a current that rings faster than the power frequency. */
  static List<FitSamples> ofTransient(FaultCourse course) {
    SmoothedSamples smoothed = course.samples;
    List<FitSamples> choices = new ArrayList<>();
    for (double cycles : TRANSIENT_CYCLES) {
      int to = Math.min(smoothed.length(), course.start + smoothed.samples(cycles));
      int[] all =
          IntStream.range(settled(smoothed, course.start), to).filter(smoothed::usable).toArray();
      choices.add(new FitSamples(List.of(all), Part.TRANSIENT));
    }
    return choices.stream().filter(FitSamples::enough).toList();
  }

  private static int unsaturatedEnd(FaultCourse course, HalfWave wave) {
    double charge = IntStream.range(wave.from(), wave.to()).mapToDouble(course::amps).sum();
    int end = wave.from();
    for (double share = 0; share < UNSATURATED_OF_CHARGE; end++) {
      share += course.amps(end) / charge;
    }
    return end;
  }

  private static int settled(SmoothedSamples smoothed, int start) {
    return start + smoothed.reach() + smoothed.samples(BREAKDOWN_CYCLES);
  }

  private boolean enough() {
    return samples.length >= LEAST_SAMPLES;
  }

  int last() {
    return samples[samples.length - 1];
  }
}
