package io.faultline.locator.waveform;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.FaultType;
import io.faultline.locator.Oscillogram;
import io.faultline.locator.model.Feeder;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PathFitTest {
  private final Feeder feeder = Oscillogram.collector();
  private final SiteModel site = SiteModel.of(feeder);
  private final FaultLoop loop = site.loop(FaultType.AG);
  private final int[] thinPath = site.tree().pathTo(feeder.node("C"));

  @Test
  void everyReactanceHasItsOnePlace() {
    Random random = new Random(8);
    for (int k = 0; k < 50; k++) {
      int node = thinPath[random.nextInt(thinPath.length)];
      double fraction = random.nextDouble();

      PathFit.Trial found = PathFit.trialAt(loop, thinPath, loop.reactanceOhm(node, fraction));

      assertThat(found.node()).isEqualTo(node);
      assertThat(found.fraction()).isCloseTo(fraction, within(1e-5));
    }
  }

  @Test
  void aReactanceOutsideThePathIsHeldAtItsEnd() {
    assertThat(PathFit.trialAt(loop, thinPath, -1)).isEqualTo(new PathFit.Trial(thinPath[0], 0));
    assertThat(PathFit.trialAt(loop, thinPath, 99))
        .isEqualTo(new PathFit.Trial(feeder.node("C"), 1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 3.99, 4.01, 5, 6.95})
  void walksToTheFaultAlsoAtANode(double km) {
    PathFit found = fitAt(km);

    assertThat(site.tree().distanceKm(found.place().node(), found.place().fraction()))
        .isCloseTo(km, within(0.01));
    assertThat(found.overshootOhm()).isZero();
  }

  @Test
  void saysHowFarPastTheEndTheFaultLies() {
    PathFit found = fitAt(8);

    assertThat(found.place()).isEqualTo(new PathFit.Trial(feeder.node("C"), 1));
    assertThat(found.overshootOhm() / found.ohmKm()).isCloseTo(1, within(0.03));
  }

  private PathFit fitAt(double km) {
    Oscillogram record = new Oscillogram(feeder, 0).fault(FaultType.AG, "C", km, 1, 5, 6);
    FaultCourse course =
        new WaveformLocator(feeder, Oscillogram.EXACT, 40).course(record.changes(5));
    FitSamples chosen = FitSamples.ofHalfWaves(course, Long.MAX_VALUE, false).orElseThrow();
    return new PathFit(loop, thinPath, chosen, course.samples, feeder);
  }
}
