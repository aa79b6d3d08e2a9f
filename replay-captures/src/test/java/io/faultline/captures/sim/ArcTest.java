package io.faultline.captures.sim;

import static io.faultline.captures.sim.Measure.IA;
import static io.faultline.captures.sim.Measure.VA;
import static io.faultline.captures.sim.Measure.VB;
import static io.faultline.captures.sim.Measure.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.faultline.captures.GridSource;
import io.faultline.dsp.FaultType;
import io.faultline.locator.model.Feeder;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Arcs and strikes at the feeder's head, where the instruments see the arc's own voltage. */
class ArcTest {
  private static final double RATE_HZ = 32_000;

  private static Scenario arcing(FaultType type, Arc arc) {
    Feeder feeder = Networks.line();
    return Scenario.on(feeder)
        .rateHz(RATE_HZ)
        .source(new GridSource(300, 3, 0.3, 1))
        .inceptionDeg(80)
        .fault(Fault.of(type, 0).through(arc), Spot.at(feeder, "bus"));
  }

  private static int crest(Measure measure, double cycles) {
    return IntStream.range(measure.sample(cycles), measure.sample(cycles + 1))
        .boxed()
        .max(Comparator.comparingDouble(n -> measure.values(IA)[n]))
        .orElseThrow();
  }

  @ParameterizedTest
  @EnumSource(names = {"LAGGING", "CASSIE", "SQUARE"})
  void anArcHoldsItsVoltageWhateverTheCurrent(Arc.Model model) {
    for (double mva : new double[] {30, 600}) {
      Arc arc = new Arc(model, 800, 0.2);
      Measure measure =
          Measure.of(arcing(FaultType.AG, arc).source(new GridSource(mva, 3, 0.3, 1)));

      assertThat((double) measure.values(VA)[crest(measure, 3)])
          .isCloseTo(800, withinPercentage(1));
    }
  }

  @Test
  void aSquareArcHasTheHarmonicsOfASquareWave() {
    Measure measure = Measure.of(arcing(FaultType.AG, new Arc(Arc.Model.SQUARE, 800, 0)));
    double fundamental = 4 / Math.PI * 800 / Math.sqrt(2);

    assertThat(measure.phasor(VA, 3).abs()).isCloseTo(fundamental, withinPercentage(2));
    assertThat(measure.harmonic(VA, 3, 3).abs()).isCloseTo(fundamental / 3, withinPercentage(5));
  }

  /** With g = |i| / U of a moment ago, v = U (1 + lag di/dt / i) while the current is large. */
  @ParameterizedTest
  @EnumSource(names = {"LAGGING", "CASSIE"})
  void theLagRaisesTheVoltageWhileTheCurrentRises(Arc.Model model) {
    Measure measure = Measure.of(arcing(FaultType.AG, new Arc(model, 800, 0.3)));
    int crest = crest(measure, 3);
    int eighth = (int) (RATE_HZ / Networks.HZ / 8);
    double rise = measure.values(VA)[crest - eighth] - measure.values(VA)[crest + eighth];

    assertThat(rise).isCloseTo(2 * 800 * 0.3e-3 * 2 * Math.PI * Networks.HZ, withinPercentage(15));
  }

  @Test
  void aGrowingArcGainsItsFirstVoltageInATenthOfASecond() {
    Measure measure = Measure.of(arcing(FaultType.AG, new Arc(Arc.Model.GROWING, 800, 0.2)));
    int crest = crest(measure, 3);
    double seconds = (crest - measure.exactSample(0)) / RATE_HZ;

    assertThat((double) measure.values(VA)[crest])
        .isCloseTo(800 * (1 + seconds / 0.1), withinPercentage(1));
  }

  @Test
  void betweenTwoPhasesTheArcsVoltageCountsOnce() {
    Measure measure = Measure.of(arcing(FaultType.AB, Arc.of(800)));
    int crest = crest(measure, 3);

    assertThat((double) measure.values(VA)[crest] - measure.values(VB)[crest])
        .isCloseTo(800, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({"1,1", "2,1", "4,1", "1,3"})
  void aStrikeLastsItsHalfCyclesAndLeavesTheFeederLive(int halfCycles, int strikes) {
    Feeder cable = Networks.passiveFork();
    Fault joint = Fault.of(FaultType.AG, 0).through(Arc.of(600));
    Measure measure =
        Measure.of(
            Scenario.on(cable)
                .inceptionDeg(85)
                .fault(joint, Spot.at(cable, 3.1))
                .selfClearing(halfCycles, strikes, 4));
    float[] amps = measure.values(IA);
    long pulses =
        IntStream.range(1, amps.length)
            .filter(n -> Math.abs(amps[n]) > 3000 && Math.abs(amps[n - 1]) <= 3000)
            .count();

    assertThat(pulses).isEqualTo((long) halfCycles * strikes);
    assertClose(measure.phasor(IA, 4 * strikes + 2), measure.phasor(IA, -2), 0.01);
  }
}
