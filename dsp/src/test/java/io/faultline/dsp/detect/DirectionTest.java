package io.faultline.dsp.detect;

import static io.faultline.dsp.RadialFaults.VOLTS;
import static io.faultline.dsp.RadialFaults.drawing;
import static io.faultline.dsp.RadialFaults.faultAmps;
import static io.faultline.dsp.RadialFaults.healthy;
import static io.faultline.dsp.Waves.PER_CYCLE;
import static org.assertj.core.api.Assertions.assertThat;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.Waves;
import io.faultline.dsp.estimate.SampleHistory;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DirectionTest {
  private static final long INCEPTION = 3L * PER_CYCLE;

  /** The side away from the event is an R and an L, whatever the current's shape. */
  @ParameterizedTest
  @CsvSource({"0.25, 0.1, 2", "0.5, 0.1, 2", "0.5, 30, 0", "0.5, 0, 0.3", "0.1, 1, 1"})
  void followsTheEnergyOfOnePulse(double cycles, double rOhm, double xOhm) {
    assertThat(Direction.of(pulse(cycles, rOhm, xOhm, 1), INCEPTION, 1)).isEqualTo(Direction.AHEAD);
    assertThat(Direction.of(pulse(cycles, rOhm, xOhm, -1), INCEPTION, 1))
        .isEqualTo(Direction.BEHIND);
  }

  /** A healthy cable on an isolated farm: i0 = C dv0/dt. */
  @Test
  void aFeederThatIsOnlyChargedHasTheEarthFaultBehindIt() {
    SampleHistory history =
        Waves.channels(
            5,
            (cycle, channel) -> {
              double rad = 2 * Math.PI * Math.max(0, cycle - 3);
              double rising = cycle < 3 ? 0 : 1;
              return steady(cycle, channel)
                  + (channel < 3 ? 20 * rising * Math.cos(rad) : 26_000 * Math.sin(rad));
            });

    assertThat(Direction.ofGroundFault(history, INCEPTION, 1)).isEqualTo(Direction.BEHIND);
  }

  @Test
  void aGroundFaultWithNoZeroSequenceIsJudgedByItsPhases() {
    Measurement before = healthy(100);
    Measurement during = drawing(before, faultAmps(FaultType.BC, 20));
    SampleHistory history = Waves.states(5, cycle -> cycle <= 3 ? before : during);

    assertThat(Direction.ofGroundFault(history, INCEPTION, 1))
        .isEqualTo(Direction.of(history, INCEPTION, 1));
  }

  @Test
  void noiseAndABlownFuseHaveNoDirection() {
    Random random = new Random(1);
    SampleHistory noisy =
        Waves.channels(5, (cycle, channel) -> steady(cycle, channel) + random.nextGaussian());
    SampleHistory fused =
        Waves.channels(
            5,
            (cycle, channel) ->
                (channel == 3 && cycle > 3 ? 0 : steady(cycle, channel)) + random.nextGaussian());

    assertThat(Direction.of(noisy, INCEPTION, 1)).isEqualTo(Direction.UNKNOWN);
    assertThat(Direction.of(fused, INCEPTION, 1)).isEqualTo(Direction.UNKNOWN);
  }

  private static SampleHistory pulse(double cycles, double rOhm, double xOhm, int ahead) {
    return Waves.channels(
        5,
        (cycle, channel) -> {
          double rad = Math.PI * (cycle - 3) / cycles;
          boolean on = rad > 0 && rad < Math.PI;
          double amps = on ? 3000 * Math.sin(rad) : 0;
          double perRad = on ? 3000 * Math.cos(rad) / (2 * cycles) : 0;
          return steady(cycle, channel)
              + (channel == 0 ? ahead * amps : 0)
              + (channel == 3 ? -rOhm * amps - xOhm * perRad : 0);
        });
  }

  private static double steady(double cycle, int channel) {
    return Waves.sine(channel < 3 ? 200 : VOLTS, 2 * Math.PI * (cycle - channel / 3.0));
  }
}
