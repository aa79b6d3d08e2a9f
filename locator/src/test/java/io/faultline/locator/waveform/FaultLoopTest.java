package io.faultline.locator.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.FaultType;
import io.faultline.locator.Oscillogram;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Grounding;
import io.faultline.locator.model.Section;
import io.faultline.locator.path.FeederTree;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FaultLoopTest {
  private final Feeder feeder = Oscillogram.collector();

  @ParameterizedTest
  @CsvSource({"AG, A, 0.5, 2", "CG, B, 0.25, 5.5", "BG, C, 0.9, 6.8", "CA, C, 0.5, 6"})
  void atTheTruePlaceTheVoltageIsTheFaultsOwn(
      FaultType type, String node, double share, double km) {
    SmoothedSamples samples = of(new Oscillogram(feeder, 400).fault(type, node, km, 2, 5, 99));

    FaultWaves waves = SiteModel.of(feeder).loop(type).at(samples, feeder.node(node), share);

    assertThat(Series.rms(waves.amps, 60, 300)).isGreaterThan(1500);
    assertThat(Series.rms(Series.mix(1, waves.volts, -2, waves.amps), 60, 300)).isLessThan(30);
  }

  @Test
  void theSlopeLeadsFromOnePlaceToTheNext() {
    SmoothedSamples samples =
        of(new Oscillogram(feeder, 400).fault(FaultType.AG, "A", 3, 0, 5, 99));
    FaultLoop loop = SiteModel.of(feeder).loop(FaultType.AG);

    FaultWaves near = loop.at(samples, 1, 0.25);

    assertThat(Series.mix(1, near.volts, -2, near.voltsPerKm))
        .containsExactly(loop.at(samples, 1, 0.75).volts, within(1e-6));
  }

  @Test
  void theReactanceAddsUpTheSections() {
    FaultLoop ground = SiteModel.of(feeder).loop(FaultType.AG);
    FaultLoop phases = SiteModel.of(feeder).loop(FaultType.BC);
    int thin = feeder.node("C");

    assertThat(ground.reactanceOhm(thin, 0.5))
        .isCloseTo((5 * (0.76 + 1.5) + (0.84 + 1.9)) / 3, within(1e-9));
    assertThat(ground.reactanceOhmKm(thin, 1)).isCloseTo((0.84 + 1.9) / 3, within(1e-9));
    assertThat(phases.reactanceOhm(thin, 0.5)).isCloseTo(5 * 0.76 + 0.84, within(1e-9));
  }

  /** The neutral rises smoothly, and the head carries just what the feeder's own shunts draw. */
  @Test
  void whatAHealthyCableAndItsGroundingTransformerDrawIsNoFaultCurrent() {
    Feeder cable =
        new Feeder(
            50,
            33,
            List.of(new Section("bus", "end", 10, new Conductor(0.1, 0.1, 0.4, 0.2, 300, 300))),
            List.of(),
            List.of(new Grounding("bus", 10, 60)));
    double siemens = 100 * Math.PI * 3e-6;
    Oscillogram record =
        new Oscillogram(cable, 0)
            .change(
                5,
                16,
                (cycle, c, x) -> {
                  // The transformer's current is 100 A times (1 - cos) squared.
                  double cos = Math.cos(2 * Math.PI * cycle);
                  double sin = Math.sin(2 * Math.PI * cycle);
                  double amps = 100 * (1 - cos) * (1 - cos);
                  double slope = 200 * (1 - cos) * sin;
                  double bend = 200 * (sin * sin + (1 - cos) * cos);
                  return x
                      + (c < 3
                          ? amps + siemens * (10 * slope + 60 * bend)
                          : 10 * amps + 60 * slope);
                });

    double[] left = FaultLoop.unexplainedAmps(new FeederTree(cable), of(record), Mode.ZERO, 0);

    assertThat(Series.peak(left, 0, 400)).isLessThan(0.5);
  }

  private static SmoothedSamples of(Oscillogram record) {
    return new SmoothedSamples(record.changes(5), record.length(), 50);
  }
}
