package io.faultline.locator.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SeriesTest {
  @ParameterizedTest
  @ValueSource(doubles = {50, 400})
  void theSlopeOfASinusoidIsWithinAThousandth(double hz) {
    double radPerSample = 2 * Math.PI * hz / 4000;

    double[] slope = Series.slope(of(n -> Math.sin(radPerSample * n)), 4000);

    for (int n = Series.SLOPE_REACH; n < slope.length - Series.SLOPE_REACH; n++) {
      assertThat(slope[n] / (2 * Math.PI * hz)).isCloseTo(Math.cos(radPerSample * n), within(1e-3));
    }
  }

  @Test
  void smoothingMovesNoRampAndRemovesHalfTheRate() {
    double[] smooth = Series.smooth(of(n -> n + (n % 2 == 0 ? 50 : -50)), 3, 1);

    assertThat(smooth[40]).isCloseTo(40, within(1e-9));
    assertThat(smooth[41]).isCloseTo(41, within(1e-9));
  }

  @Test
  void smoothingCanKeepEveryFourthSample() {
    double[] smooth = Series.smooth(of(n -> n), 10, 4);

    assertThat(smooth).hasSize(50);
    assertThat(smooth[20]).isCloseTo(80, within(1e-9));
  }

  @Test
  void aLagAnswersARampAsAnInductorDoes() {
    double[] amps = Series.lagged(of(n -> n), 2, 40);

    assertThat(amps[30]).isCloseTo((30 - 20 * (1 - Math.exp(-30 / 20.0))) / 2, within(0.01));
  }

  @Test
  void theRmsAndThePeakCoverOnlyTheirRange() {
    double[] x = {100, 3, -4, 100};

    assertThat(Series.rms(x, 1, 3)).isCloseTo(Math.sqrt(12.5), within(1e-12));
    assertThat(Series.peak(x, 1, 3)).isEqualTo(4);
  }

  private static double[] of(IntToDoubleFunction value) {
    return IntStream.range(0, 200).mapToDouble(value).toArray();
  }
}
