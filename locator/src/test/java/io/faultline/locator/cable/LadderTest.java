package io.faultline.locator.cable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.Phasor;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LadderTest {
  private static final double HELD = Double.POSITIVE_INFINITY;

  private static Phasor[] phasors(double... reals) {
    return Arrays.stream(reals).mapToObj(re -> new Phasor().set(re, 0)).toArray(Phasor[]::new);
  }

  /** The nodes' voltages follow from the drops, since the bus is held at earth. */
  @Test
  void everyNodeOfARandomTreeKeepsKirchhoffsLaw() {
    Random random = new Random(3);
    for (int trial = 0; trial < 20; trial++) {
      int nodes = 2 + random.nextInt(12);
      int[] parent = new int[nodes];
      Phasor[] siemens = Phasor.array(nodes);
      Phasor[] sources = Phasor.array(nodes);
      double[] earth = new double[nodes];
      earth[0] = HELD;
      for (int n = 1; n < nodes; n++) {
        parent[n] = random.nextInt(n);
        siemens[n].setPolar(0.2 + random.nextDouble(), -random.nextDouble());
        sources[n].set(random.nextGaussian(), random.nextGaussian());
        earth[n] = random.nextBoolean() ? 0 : random.nextDouble();
      }
      Phasor[] drops = Phasor.array(nodes);

      new Ladder(parent, siemens, earth).solve(sources, drops);

      Phasor[] volts = Phasor.array(nodes);
      Phasor[] unbalanced = Phasor.array(nodes);
      for (int n = 1; n < nodes; n++) {
        volts[n].set(volts[parent[n]]).sub(drops[n]);
        Phasor amps = new Phasor().set(drops[n]).mul(siemens[n]).add(sources[n]);
        unbalanced[n].add(amps).add(-earth[n], volts[n]);
        unbalanced[parent[n]].sub(amps);
      }
      assertThat(Arrays.stream(unbalanced).skip(1))
          .allSatisfy(amps -> assertThat(amps.abs()).isLessThan(1e-9));
    }
  }

  @Test
  void aSourceSharesItselfBetweenItsSectionAndTheTwoEarths() {
    Phasor[] drops = Phasor.array(2);

    new Ladder(new int[] {0, 0}, phasors(0, 1 / 2.0), new double[] {1 / 3.0, 1 / 5.0})
        .solve(phasors(0, 1), drops);

    assertThat(drops[1].re).as("2 ohm beside 3 + 5").isCloseTo(-2 * 8 / 10.0, within(1e-12));
  }

  @Test
  void betweenTwoEarthsALoopGainsTheTwoWaysInParallel() {
    int[] parent = {0, 0};
    Phasor one = new Phasor().set(1, 0);

    Phasor[] ohms =
        new LadderLoops(parent, new Ladder(parent, phasors(0, 1 / 8.0), new double[] {HELD, HELD}))
            .ohms(n -> one, n -> one)[1];

    assertThat(ohms[0].re + 0.25 * ohms[1].re + 0.25 * 0.25 * ohms[2].re)
        .as("2 ohm beside 6")
        .isCloseTo(1.5, within(1e-12));
  }

  @Test
  void withNoEarthBeyondItALoopGainsTheWholeWayBack() {
    int[] parent = {0, 0, 1};
    Phasor one = new Phasor().set(1, 0);

    Phasor[] ohms =
        new LadderLoops(
                parent, new Ladder(parent, phasors(0, 1 / 8.0, 1 / 4.0), new double[] {HELD, 0, 0}))
            .ohms(n -> one, n -> one)[2];

    assertThat(ohms[0].re + 0.5 * ohms[1].re + 0.25 * ohms[2].re).isCloseTo(8 + 2, within(1e-12));
  }
}
