package io.faultline.dsp.detect;

import static io.faultline.dsp.RadialFaults.faultAmps;
import static org.assertj.core.api.Assertions.assertThat;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Phasor;
import io.faultline.dsp.Symmetrical;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FaultTypingTest {
  @ParameterizedTest
  @EnumSource(FaultType.class)
  void namesEachTypeAtAnyResistance(FaultType type) {
    for (double ohms : new double[] {0, 5, 100}) {
      assertThat(typeOf(faultAmps(type, ohms), type.grounded())).isEqualTo(type);
    }
  }

  /** A grounding transformer on the feeder adds the same current to each phase. */
  @ParameterizedTest
  @EnumSource(names = {"AG", "BG", "CG", "ABG", "BCG", "CAG"})
  void isNotMovedByZeroSequenceCurrentFromElsewhere(FaultType type) {
    Phasor[] amps = faultAmps(type, 1);
    Phasor zero = new Phasor().set(amps[0]).add(amps[1]).add(amps[2]).mul(-0.2);
    for (Phasor phase : amps) {
      phase.add(zero);
    }

    assertThat(typeOf(amps, true)).isEqualTo(type);
  }

  @Test
  void oneFaultedPhaseNeedsGround() {
    assertThat(typeOf(faultAmps(FaultType.BG, 0), false)).isNull();
  }

  @Test
  void twoFaultedPhasesTakeTheirGroundFromTheCaller() {
    assertThat(typeOf(faultAmps(FaultType.CA, 0), true)).isEqualTo(FaultType.CAG);
    assertThat(typeOf(faultAmps(FaultType.CAG, 0), false)).isEqualTo(FaultType.CA);
  }

  @Test
  void zeroSequenceAloneIsNoFault() {
    Phasor[] amps = Phasor.array(3);
    for (Phasor phase : amps) {
      phase.set(300, -40);
    }

    assertThat(typeOf(amps, true)).isNull();
  }

  @Test
  void threePhasesStayThreeThroughUnequalCts() {
    Phasor[] amps = faultAmps(FaultType.ABC, 0);
    amps[1].mul(0.9);

    assertThat(typeOf(amps, true)).isEqualTo(FaultType.ABC);
  }

  private static FaultType typeOf(Phasor[] amps, boolean grounded) {
    Phasor[] sequences = Phasor.array(3);
    Symmetrical.toSequences(amps, 0, sequences);
    return FaultTyping.of(amps, sequences, grounded);
  }
}
