package io.faultline.locator.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Phasor;
import io.faultline.locator.Cables;
import io.faultline.locator.Oscillogram;
import io.faultline.locator.model.Cable;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Section;
import io.faultline.locator.model.Tower;
import io.faultline.locator.path.FeederTree;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReturnDropsTest {
  private static final double STEP_RAD = 2 * Math.PI / 80;
  private static final Cable CABLE = new Cable(0.08, 28, 0.4, 52, 300, Cable.Laying.TREFOIL, 60);

  private final Feeder feeder = span(Cables.conductor(CABLE, 50, 100));

  @Test
  void sequenceValuesAloneAddNothing() {
    assertThat(ReturnDrops.of(Oscillogram.collector())).isNull();
  }

  /** So close to a bond all the current returns in the cable's own screen, at any frequency. */
  @ParameterizedTest
  @ValueSource(doubles = {0.3, 1, 5})
  void nearTheBusTheLoopIsCoaxial(double order) {
    double km = 0.004;

    Phasor ohmKm = loopOhms(feeder, FaultType.AG, km / 4, order).mul(1 / km);

    assertThat(ohmKm.re).isCloseTo(0.08 + 0.4, withinPercentage(3));
    assertThat(ohmKm.im)
        .isCloseTo(order * 100 * Math.PI * 2e-4 * Math.log(26 / (0.39 * 28)), within(0.006));
  }

  /** With a direct current the three screens share alike, and beside them the 5 ohm of earthing. */
  @Test
  void atTheFarBondASlowCurrentSeesTheScreensAndTheEarthInParallel() {
    double screensOhm = 4 * 0.4 / 3;

    assertThat(loopOhms(feeder, FaultType.AG, 1, 0.125).re)
        .isCloseTo(4 * 0.08 + 1 / (1 / screensOhm + 1 / 5.0), withinPercentage(2));
  }

  @Test
  void betweenTheOuterPhasesOfACrossarmTheLoopIsWider() {
    Tower crossarm =
        new Tower(new Tower.Position(-1, 10), new Tower.Position(0, 10), new Tower.Position(1, 10));
    Feeder line = span(new Conductor(0.17, 0.38, 0.35, 1.5, 10, 4, crossarm));

    double outerOhm = loopOhms(line, FaultType.CA, 1, 1).im;
    double innerOhm = loopOhms(line, FaultType.AB, 1, 1).im;

    assertThat(outerOhm - innerOhm)
        .isCloseTo(4 * 2 * 100 * Math.PI * 2e-4 * Math.log(2), withinPercentage(1));
  }

  private static Feeder span(Conductor conductor) {
    return new Feeder(
        50, 33, List.of(new Section("bus", "end", 4, conductor)), List.of(), List.of());
  }

  /** The whole loop, measured by putting a sinusoid through it. */
  private static Phasor loopOhms(Feeder feeder, FaultType type, double fraction, double order) {
    int length = 6400;
    double[] sin =
        IntStream.range(0, length + 10).mapToDouble(n -> Math.sin(order * STEP_RAD * n)).toArray();
    double[] cos =
        IntStream.range(0, length + 10).mapToDouble(n -> Math.cos(order * STEP_RAD * n)).toArray();
    double[] volts = ReturnDrops.of(feeder).ofFault(type, 1, fraction).volts(sin, STEP_RAD);
    Phasor fixed = ReturnDrops.sequenceOhms(new FeederTree(feeder), type, 1, fraction);
    return new Phasor()
        .set(Series.dot(volts, sin, length / 2, length), Series.dot(volts, cos, length / 2, length))
        .mul(4.0 / length)
        .add(new Phasor().set(fixed.re, order * fixed.im));
  }
}
