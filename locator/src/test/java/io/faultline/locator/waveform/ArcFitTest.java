package io.faultline.locator.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.faultline.dsp.FaultType;
import io.faultline.locator.Oscillogram;
import io.faultline.locator.model.Feeder;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The fit alone, on a fault's voltage that is written down from its formula. */
class ArcFitTest {
  private static final double OHM_KM = 0.75;

  private final Feeder feeder = Oscillogram.collector();
  private final WaveformLocator locator = new WaveformLocator(feeder, Oscillogram.EXACT, 40);

  @ParameterizedTest
  @ValueSource(doubles = {-1, 0, 0.3})
  void findsHowFarOffTheTrialPlaceIs(double km) {
    ArcFit fit = fit(5.1, km, 0.4, 1000, 0.2, 0);

    assertThat(fit.shiftKm()).isCloseTo(km, within(1e-3));
    assertThat(fit.arcVolts()).isCloseTo(1000, within(2.0));
  }

  @Test
  void aLongerLagThanUsualReadsLongAndStaysWithinTwoSigmas() {
    ArcFit fit = fit(5.1, 0, 0, 2000, 0.42, 0);

    assertThat(fit.shiftKm()).isPositive().isLessThan(2 * fit.sigmaKm());
  }

  @Test
  void manyHalfWavesMeasureTheLagForThemselves() {
    assertThat(fit(10, 0, 0, 2000, 0.42, 0).shiftKm())
        .isLessThan(fit(5.1, 0, 0, 2000, 0.42, 0).shiftKm() / 3);
  }

  @Test
  void aResistanceLeavesNoDoubtAboutAnyLag() {
    ArcFit fit = fit(5.1, 0, 2, 0, 0, 0);

    assertThat(fit.ohms()).isCloseTo(2, within(1e-3));
    assertThat(fit.gainFromArc()).isCloseTo(1, within(0.05));
    assertThat(fit.sigmaKm()).isCloseTo(fit.noiseKm(), withinPercentage(10));
    assertThat(fit.risingArcKm()[0]).isCloseTo(0, within(1e-3));
  }

  @Test
  void anArcIsToldFromAResistanceOfTheSamePower() {
    ArcFit fit = fit(10, 0, 0, 1000, 0.2, 0);

    assertThat(fit.gainFromArc()).isGreaterThan(10);
    assertThat(fit.arcSigmas()).isGreaterThan(10);
    assertThat(fit.voltsAt(0)).isGreaterThan(1000);
  }

  /** A voltage that falls through the half wave looks like more inductance, and so more line. */
  @Test
  void anArcThatRisesWouldReadShort() {
    assertThat(fit(5.1, 0, 0, 1000, 0.2, 0).risingArcKm()[0]).isBetween(-0.5, -0.05);
  }

  @Test
  void noiseThatAShortFitHidesStillCounts() {
    ArcFit quiet = fit(5.1, 0, 0, 1000, 0.2, 0);
    ArcFit noisy = fit(5.1, 0, 0, 1000, 0.2, 200);

    assertThat(noisy.residualVolts()).isEqualTo(200);
    assertThat(noisy.noiseKm()).isGreaterThan(5 * quiet.noiseKm());
  }

  @Test
  void aCurrentThatLeadsMovesThePlaceByItsResistance() {
    ArcFit fit = fit(10, 0, 3, 0, 0, 0);
    double[] ampsPerRad = Series.slope(fit.waves().amps, 80 / (2 * Math.PI));

    assertThat(fit.leadingCurrentKm(ampsPerRad)).isCloseTo(3 / OHM_KM, withinPercentage(2));
  }

  private ArcFit fit(
      double until, double km, double ohms, double arcVolts, double lagMs, double noiseVolts) {
    FaultCourse course =
        locator.course(
            new Oscillogram(feeder, 0).fault(FaultType.AG, "B", 3, 1, 5, until).changes(5));
    SmoothedSamples samples = course.samples;
    double[] amps = IntStream.range(0, samples.length()).mapToDouble(course::amps).toArray();
    double[] ampsPerS = samples.slope(amps);
    double[] voltsPerKm = Series.mix(0.23, amps, OHM_KM, samples.turned(amps));
    double[] volts = Series.mix(km, voltsPerKm, ohms, amps);
    for (int n = 0; n < amps.length; n++) {
      double lag = lagMs * 1e-3 * ampsPerS[n] / Math.max(1, Math.abs(amps[n]));
      volts[n] += arcVolts * (Math.signum(amps[n]) + lag);
    }
    FaultWaves waves =
        new FaultWaves(volts, amps, voltsPerKm, new double[amps.length], List.of(amps));
    FitSamples chosen = FitSamples.ofHalfWaves(course, Long.MAX_VALUE, false).orElseThrow();
    return new ArcFit(waves, noiseVolts, chosen, samples, feeder);
  }
}
