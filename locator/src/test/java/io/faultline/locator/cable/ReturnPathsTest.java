package io.faultline.locator.cable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Phasor;
import io.faultline.locator.Cables;
import io.faultline.locator.model.Cable;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Section;
import io.faultline.locator.model.Tower;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ReturnPathsTest {
  private static final double OHM_KM_PER_LOG = 2 * Math.PI * 60 * 2e-4;
  private static final Tower CROSSARM =
      new Tower(
          new Tower.Position(-1.1, 10), new Tower.Position(0, 10), new Tower.Position(1.1, 10));

  /** bus -2- A -3- B. */
  private static Feeder feeder(Conductor conductor) {
    return new Feeder(
        60,
        34.5,
        List.of(new Section("bus", "A", 2, conductor), new Section("A", "B", 3, conductor)),
        List.of(),
        List.of());
  }

  private static Feeder overhead() {
    return feeder(new Conductor(0.19, 0.39, 0.37, 1.58, 11, 5, CROSSARM));
  }

  private static Feeder flatCables() {
    Cable cable =
        new Cable(
            0.1, 24, 0.5, 46, 250, Cable.Laying.FLAT, 120, new Cable.EarthWire(0.3, 9, 250), false);
    return feeder(Cables.conductor(cable, 60, 100));
  }

  /**
   * The mean spacing is the cube root of 2 times that of neighbours, and the outer two have twice
   * theirs.
   */
  @ParameterizedTest
  @CsvSource({"0,-1", "1,2", "2,-1"})
  void aPhaseLoopOnACrossarmFollowsItsOwnSpacing(int healthyPhase, int thirdsOfLog2) {
    Phasor ohms = ReturnPaths.of(new Bonds(overhead())).phaseLoopOhm(healthyPhase, 2);

    assertThat(ohms.im)
        .isCloseTo(5 * OHM_KM_PER_LOG * thirdsOfLog2 * Math.log(2) / 3, within(1e-9));
    assertThat(ohms.re).isCloseTo(0, within(1e-9));
  }

  @Test
  void aGroundLoopOnACrossarmIsThatOfItsSequenceValues() {
    assertThat(ReturnPaths.of(new Bonds(overhead())).groundLoopOhm(1, 2, 0.4).abs())
        .isLessThan(1e-9);
  }

  @Test
  void mirroringAndRotatingMoveTheMiddlePhase() {
    double outerPairOhm = ReturnPaths.of(new Bonds(overhead())).phaseLoopOhm(1, 2).im;

    assertThat(ReturnPaths.of(new Bonds(overhead().mirrored())).phaseLoopOhm(2, 2).im)
        .isCloseTo(outerPairOhm, within(1e-9));
    assertThat(ReturnPaths.of(new Bonds(overhead().rotated())).phaseLoopOhm(0, 2).im)
        .isCloseTo(outerPairOhm, within(1e-9));
    assertThat(ReturnPaths.of(new Bonds(overhead().mirrored().mirrored())).phaseLoopOhm(1, 2).im)
        .isCloseTo(outerPairOhm, within(1e-9));
  }

  @Test
  void theLoopDoesNotJumpAtANode() {
    ReturnPaths paths = ReturnPaths.of(new Bonds(flatCables()));

    for (int phase = 0; phase < 3; phase++) {
      assertThat(paths.groundLoopOhm(phase, 1, 0).abs()).isZero();
      assertThat(paths.groundLoopOhm(phase, 1, 1).distance(paths.groundLoopOhm(phase, 2, 0)))
          .isLessThan(1e-12);
    }
  }

  /**
   * One is worked out at start-up, and the other by solving the screens for the currents in hand.
   */
  @ParameterizedTest
  @EnumSource(names = {"AG", "BG", "CAG", "AB"})
  void theDropToANodeIsTheSameByBothWays(FaultType type) {
    ReturnPaths paths = ReturnPaths.of(new Bonds(flatCables()));
    Phasor[] amps = {
      new Phasor().set(300, -800), new Phasor().set(900, -1500), new Phasor().set(-400, 200)
    };
    FaultPathDrop toFault = new FaultPathDrop(paths);
    SectionDrops bySection = new SectionDrops(paths);

    toFault.carry(type, false, amps, amps, Phasor.array(3));
    bySection.carry(1, amps, type.referencePhase());
    bySection.carry(2, Phasor.array(3), type.referencePhase());
    bySection.solve();

    for (int s = 0; s < 3; s++) {
      Phasor volts = bySection.volts(1, type.referencePhase())[s];
      assertThat(volts.abs()).isGreaterThan(1);
      assertThat(volts.distance(toFault.volts(1, 1)[s])).isLessThan(1e-6);
    }
  }
}
