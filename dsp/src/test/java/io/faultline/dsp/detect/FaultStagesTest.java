package io.faultline.dsp.detect;

import static io.faultline.dsp.RadialFaults.drawing;
import static io.faultline.dsp.RadialFaults.faultAmps;
import static io.faultline.dsp.RadialFaults.healthy;
import static io.faultline.dsp.RadialFaults.withVoltage;
import static io.faultline.dsp.Waves.PER_CYCLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.Waves;
import io.faultline.dsp.estimate.SampleHistory;
import io.faultline.dsp.estimate.SampleRange;
import java.util.List;
import org.junit.jupiter.api.Test;

class FaultStagesTest {
  private static final long INCEPTION = 3L * PER_CYCLE;

  private final Measurement before = healthy(-300);
  private final Measurement toGround = drawing(before, faultAmps(FaultType.AG, 1));
  private final Measurement evolved = drawing(before, faultAmps(FaultType.ABG, 1));

  @Test
  void aFaultThatOutlastsTheSamplesIsOneStage() {
    SampleHistory history = Waves.states(9, cycle -> cycle < 3 ? before : toGround);

    assertThat(stagesOf(history).stages())
        .containsExactly(new SampleRange(INCEPTION, history.count()));
    assertThat(stagesOf(history).opening(0)).isEqualTo(history.count());
  }

  @Test
  void aFaultThatEvolvesIsCutWhereItDoes() {
    SampleHistory history =
        Waves.states(10, cycle -> cycle < 3 ? before : cycle < 6.5 ? toGround : evolved);

    List<SampleRange> stages = stagesOf(history).stages();

    assertThat(stages).hasSize(2);
    assertThat(stages.get(0).to()).isBetween(510L, 520L);
    assertThat(stages.get(1).from()).isBetween(518L, 524L);
  }

  @Test
  void aChangeInTheVoltagesAloneCutsItToo() {
    Measurement farEndOpen = withVoltage(toGround, 0, 1.3);
    SampleHistory history =
        Waves.states(10, cycle -> cycle < 3 ? before : cycle < 7 ? toGround : farEndOpen);

    assertThat(stagesOf(history).stages()).hasSize(2);
  }

  @Test
  void theLastStageEndsBeforeThePoleOpens() {
    SampleHistory history =
        Waves.channels(
            10, (cycle, channel) -> channel == 0 && cycle >= 3 && cycle < 7 ? amps(cycle) : 0);

    assertThat(stagesOf(history).opening(0)).isCloseTo(7L * PER_CYCLE, within(1L));
    assertThat(stagesOf(history).stages())
        .singleElement()
        .satisfies(stage -> assertThat(stage.to()).isBetween(550L, 560L));
  }

  @Test
  void aDecayingOffsetIsNoChange() {
    SampleHistory history =
        Waves.channels(
            12,
            (cycle, channel) ->
                channel == 0 && cycle >= 3
                    ? 5000 * (Math.exp((3 - cycle) / 2) - Math.cos(2 * Math.PI * cycle))
                    : 0);

    assertThat(stagesOf(history).stages()).hasSize(1);
  }

  @Test
  void lostSamplesAreNoChangeAndNoOpening() {
    SampleHistory history =
        Waves.channels(
            10,
            (cycle, channel) ->
                cycle > 6 && cycle < 6.8
                    ? Double.NaN
                    : channel == 0 && cycle >= 3 ? amps(cycle) : 0);

    assertThat(stagesOf(history).stages())
        .containsExactly(new SampleRange(INCEPTION, history.count()));
  }

  @Test
  void aFrequencyOffNominalIsNoChange() {
    SampleHistory history =
        Waves.channels(12, (cycle, channel) -> channel == 0 && cycle >= 3 ? amps(0.96 * cycle) : 0);

    assertThat(new FaultStages(history, INCEPTION, 0.96).stages()).hasSize(1);
  }

  private static double amps(double cycle) {
    return 5000 * Math.sin(2 * Math.PI * cycle);
  }

  private static FaultStages stagesOf(SampleHistory history) {
    return new FaultStages(history, INCEPTION, 1);
  }
}
