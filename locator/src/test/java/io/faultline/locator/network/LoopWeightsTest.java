package io.faultline.locator.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.Measurement;
import io.faultline.locator.model.Accuracy;
import org.junit.jupiter.api.Test;

/** Two loops of 1 ohm to the fault, on solid faults with perfect instruments. */
class LoopWeightsTest {
  private static LoopWeights weights(
      double z1Percent, double z0Percent, double sumSlopeOhm, double faultOhm, double fleetAmps) {
    LoopWeights weights = new LoopWeights(new Accuracy(0, 0, z1Percent, z0Percent, 0));
    weights.measure(new Measurement(), 0);
    weights.setPhaseLoop(1000, faultOhm, 1, 2, fleetAmps);
    weights.setSumLoop(1000, faultOhm, 1, sumSlopeOhm);
    return weights;
  }

  @Test
  void aLoopCountsByItsSlopeOverItsVariance() {
    assertThat(weights(2, 2, 2, 0, 0).sumShare()).isCloseTo(0.5, within(1e-9));
    assertThat(weights(2, 6, 2, 0, 0).sumShare()).isCloseTo(0.1, within(1e-9));
    assertThat(weights(2, 2, 6, 0, 0).sumShare()).isCloseTo(0.75, within(1e-9));
  }

  @Test
  void throughAResistanceTheTurbinesMakeTheGroundLoopTheSurerOne() {
    assertThat(weights(2, 10, 2, 20, 0).sumShare()).isLessThan(0.05);
    assertThat(weights(2, 10, 2, 20, 400).sumShare()).isGreaterThan(0.95);
  }

  @Test
  void aResidualAtItsUniformBoundIsAChiSquaredOfThree() {
    assertThat(weights(2, 10, 2, 0, 0).misfit(0.02, 0)).isCloseTo(3, within(1e-9));
    assertThat(weights(2, 10, 2, 0, 0).misfit(0.02, -0.1)).isCloseTo(6, within(1e-9));
  }
}
