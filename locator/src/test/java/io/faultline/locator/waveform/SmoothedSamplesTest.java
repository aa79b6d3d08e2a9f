package io.faultline.locator.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.faultline.dsp.Phasor;
import io.faultline.locator.Oscillogram;
import io.faultline.locator.model.Feeder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmoothedSamplesTest {
  private static final double[] PHASE_A = {1, 0, 0};

  private final Feeder feeder = Oscillogram.collector();

  @ParameterizedTest
  @ValueSource(ints = {32, 80, 256})
  void aHealthyFeederShowsNoChangeAtAnyRate(int perCycle) {
    SmoothedSamples samples = of(new Oscillogram(feeder, 300, 10, perCycle));

    assertThat(Series.peak(samples.change(3, PHASE_A), 0, samples.length())).isLessThan(0.01);
    assertThat(Series.peak(samples.sum(0, PHASE_A), 0, samples.length()))
        .isCloseTo(300 * Math.sqrt(2), withinPercentage(1.5));
    assertThat(samples.samples(1)).isBetween(32, 80);
  }

  @Test
  void aSampleKeepsItsNumberThroughTheThinning() {
    SmoothedSamples samples = of(new Oscillogram(feeder, 300, 10, 256));

    assertThat(samples.sample(samples.samples(0.5))).isEqualTo(5 * 256);
  }

  @Test
  void aLostSampleSpoilsAllThatItIsSmoothedInto() {
    SmoothedSamples samples =
        of(new Oscillogram(feeder, 300).change(6, 6.01, (cycle, c, x) -> Double.NaN));

    assertThat(IntStream.range(0, 300).filter(n -> !samples.usable(n)).mapToLong(samples::sample))
        .hasSize(13)
        .contains(474L, 486L);
  }

  @Test
  void aGainTurnsOneChannelAsItWouldItsPhasor() {
    SmoothedSamples samples = of(new Oscillogram(feeder, 300));
    List<Phasor> gains = new ArrayList<>(Collections.nCopies(6, new Phasor().set(1, 0)));
    gains.set(3, new Phasor().setPolar(2, Math.PI / 4));

    SmoothedSamples misread = samples.misread(gains);

    assertThat(misread.sum(3, PHASE_A)[100])
        .isCloseTo(2 * samples.sum(3, PHASE_A)[110], within(0.1));
    assertThat(misread.sum(0, PHASE_A)).isEqualTo(samples.sum(0, PHASE_A));
  }

  @Test
  void theModesOfAPhaseAddUpToIt() {
    for (int phase = 0; phase < 3; phase++) {
      double[] expected = new double[3];
      expected[phase] = 1;

      assertThat(Series.mix(1, Mode.ZERO.weights(phase), 1, Mode.ALPHA.weights(phase)))
          .containsExactly(expected, within(1e-12));
      assertThat(Mode.BETA.weights(phase)[phase]).isZero();
    }
  }

  private static SmoothedSamples of(Oscillogram record) {
    return new SmoothedSamples(record.changes(5), record.length(), 50);
  }
}
