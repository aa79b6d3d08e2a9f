package io.faultline.locator.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.FaultType;
import io.faultline.locator.Oscillogram;
import io.faultline.locator.model.Feeder;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class FitSamplesTest {
  private final Feeder feeder = Oscillogram.collector();
  private final WaveformLocator locator = new WaveformLocator(feeder, Oscillogram.EXACT, 40);

  @Test
  void aHalfWaveLosesItsBreakdownAndItsLastSamples() {
    FaultCourse course = courseUntil(5.1);

    FitSamples chosen = FitSamples.ofHalfWaves(course, Long.MAX_VALUE, false).orElseThrow();

    assertThat(chosen.groups).isEqualTo(1);
    assertThat(course.samples.sample(chosen.samples[0])).isBetween(405L, 408L);
    assertThat(Arrays.stream(chosen.samples).mapToDouble(course::amps))
        .hasSizeGreaterThan(20)
        .allMatch(amps -> amps > course.peakAmps() / 3);
  }

  @Test
  void eachHalfWaveIsAGroupOfOneSignUpToTen() {
    FaultCourse course = courseUntil(99);

    FitSamples chosen = FitSamples.ofHalfWaves(course, Long.MAX_VALUE, false).orElseThrow();

    assertThat(chosen.groups).isEqualTo(10);
    for (int k = 0; k < chosen.samples.length; k++) {
      assertThat(course.amps(chosen.samples[k]) > 0).isEqualTo(chosen.group[k] % 2 == 0);
    }
  }

  @Test
  void nothingIsTakenFromAfterTheCircuitMayHaveChanged() {
    FaultCourse course = courseUntil(99);

    FitSamples chosen = FitSamples.ofHalfWaves(course, 500, false).orElseThrow();

    assertThat(course.samples.sample(chosen.last())).isBetween(490L, 499L);
    assertThat(FitSamples.ofHalfWaves(course, 408, false)).isEmpty();
  }

  @Test
  void beforeSaturationMeansBeforeThePeakIsFarBehind() {
    FaultCourse course = courseUntil(5.1);
    HalfWave wave = course.halfWaves.get(0);

    FitSamples early = FitSamples.ofHalfWaves(course, Long.MAX_VALUE, true).orElseThrow();

    assertThat(early.part).isEqualTo(FitSamples.Part.BEFORE_SATURATION);
    assertThat(early.last()).isCloseTo((wave.from() + wave.to()) / 2, within(3));
  }

  @Test
  void aTransientIsTriedAtSeveralLengthsWithoutABreak() {
    List<FitSamples> choices = FitSamples.ofTransient(courseUntil(99));

    assertThat(choices)
        .extracting(chosen -> chosen.samples.length)
        .containsExactly(154, 74, 34, 14);
    assertThat(choices).allMatch(c -> c.last() - c.samples[0] == c.samples.length - 1);
  }

  @Test
  void ringingAfterAStrikeIsNoHalfWave() {
    Oscillogram record =
        new Oscillogram(feeder, 0)
            .fault(FaultType.AG, "B", 3, 1, 5, 5.1)
            .change(5.5, 7, (t, c, x) -> c == 0 ? x + 2500 * Math.sin(10 * Math.PI * t) : x);

    assertThat(locator.course(record.changes(5)).halfWaves).hasSize(1);
  }

  private FaultCourse courseUntil(double until) {
    return locator.course(
        new Oscillogram(feeder, 0).fault(FaultType.AG, "B", 3, 1, 5, until).changes(5));
  }
}
