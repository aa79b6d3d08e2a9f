package io.faultline.locator.waveform;

import static org.assertj.core.api.Assertions.assertThat;

import io.faultline.dsp.FaultType;
import io.faultline.locator.ErrorSource;
import io.faultline.locator.Estimate.Candidate;
import io.faultline.locator.Oscillogram;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Section;
import io.faultline.locator.model.Turbine;
import io.faultline.locator.model.TurbineType;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the interval of a fit to samples must allow for, each tried by making it happen. */
class PlaceErrorsTest {
  private final Feeder feeder = Oscillogram.collector();

  /** Each is added to the bus's voltage, as an arc of 1500 V with that habit would add it. */
  @ParameterizedTest
  @ValueSource(doubles = {-0.05, 0.05})
  void anArcWhoseVoltageDriftsThroughItsHalfWave(double share) {
    Oscillogram record =
        strike().change(5.02, 5.42, (t, c, x) -> c == 3 ? x + share * 1500 * (t - 5.23) / 0.16 : x);

    assertHolds(locate(feeder, record, Oscillogram.EXACT, false), 3);
  }

  @Test
  void anArcWhoseVoltageFallsAsItsCurrentGrows() {
    Oscillogram plain = strike();
    Oscillogram record =
        strike()
            .change(
                5.02,
                5.42,
                (t, c, x) -> {
                  double amps = plain.sample((int) Math.round(80 * t))[0];
                  return c == 3 ? x - 0.15 * 1500 * Math.log(Math.max(amps, 300) / 4000) : x;
                });

    assertHolds(locate(feeder, record, Oscillogram.EXACT, false), 3);
  }

  @Test
  void instrumentsAnywhereWithinTheirBounds() {
    Random random = new Random(11);
    Accuracy bounds = new Accuracy(1, 1, 0.01, 0.01, 0.01);
    Oscillogram exact = new Oscillogram(feeder, 0).fault(FaultType.AG, "B", 3, 2, 5, 5.1);
    int held = 0;
    for (int trial = 0; trial < 40; trial++) {
      double[] gain = random.doubles(6, 0.99, 1.01).toArray();
      double[] lead = random.doubles(6, -1, 1).map(degrees -> degrees / 360 * 80).toArray();
      Oscillogram record =
          new Oscillogram(feeder, 0)
              .change(
                  1,
                  15,
                  (t, c, x) -> {
                    int n = (int) Math.round(80 * t);
                    double slope = (exact.sample(n + 1)[c] - exact.sample(n - 1)[c]) / 2;
                    return gain[c] * (exact.sample(n)[c] + lead[c] * slope);
                  });
      Candidate place = locate(feeder, record, bounds, false).estimate().candidates().get(0);
      held += place.lowKm() <= 3 && 3 <= place.highKm() ? 1 : 0;
      assertThat(place.highKm() - place.lowKm()).isLessThan(0.5);
    }

    assertThat(held).isGreaterThanOrEqualTo(36);
  }

  @Test
  void aTransientIsTrustedLessThanAHalfWaveBecauseTheLinesDataAreNotForItsFrequency() {
    Oscillogram ringing =
        new Oscillogram(feeder, 0).resonant().fault(FaultType.AG, "B", 4, 1, 5, 99);
    Oscillogram solid = new Oscillogram(feeder, 0).fault(FaultType.AG, "B", 4, 1, 5, 5.1);

    assertThat(widthKm(locate(feeder, ringing, Oscillogram.EXACT, true)))
        .isGreaterThan(4 * widthKm(locate(feeder, solid, Oscillogram.EXACT, false)));
  }

  @Test
  void betweenPhasesTheTurbinesMayAnswerAStrike() {
    Oscillogram record =
        new Oscillogram(feeder, 300)
            .fault(FaultType.BC, "B", 4.8, 2, 5.25, 5.3)
            .change(
                5.3,
                5.7,
                (t, c, x) ->
                    x
                        + (c == 1 ? -1 : c == 2 ? 1 : 0)
                            * 300
                            * Math.sin(2 * Math.PI * (t - 5.3) / 0.8));

    assertHolds(locate(feeder, record, Oscillogram.EXACT, false), 4.8);
  }

  @Test
  void onAPlainLineTheFarEndWidensAResistiveFault() {
    Feeder line = Oscillogram.plainLine();
    WaveformFix solid =
        locate(
            line,
            new Oscillogram(line, -100).fault(FaultType.AG, "end", 8, 0, 5, 5.1),
            Oscillogram.EXACT,
            false);
    WaveformFix resistive =
        locate(
            line,
            new Oscillogram(line, -100).fault(FaultType.AG, "end", 8, 10, 5, 5.1),
            Oscillogram.EXACT,
            false);

    assertThat(widthKm(resistive)).isGreaterThan(3 * widthKm(solid));
    assertThat(resistive.estimate().dominantError()).isEqualTo(ErrorSource.FAR_END);
  }

  /** Screens make the middle of a span read short, so the interval reaches further out than in. */
  @Test
  void aCableThatIsKnownOnlyByItsSequenceValuesMayHaveScreens() {
    Conductor bare = new Conductor(0.08, 0.11, 0.42, 0.2, 0, 0);
    Feeder cable =
        new Feeder(
            50,
            33,
            List.of(new Section("bus", "A", 5, bare)),
            List.of(new Turbine("A", TurbineType.rated(9))),
            List.of());

    WaveformFix fix =
        locate(
            cable,
            new Oscillogram(cable, 0).fault(FaultType.AG, "A", 2.5, 0, 5, 5.1),
            Accuracy.DEFAULT,
            false);

    Candidate place = fix.estimate().candidates().get(0);
    assertThat(place.highKm() - 2.5).isGreaterThan(0.4).isGreaterThan(2.5 - place.lowKm());
    assertThat(fix.estimate().dominantError()).isEqualTo(ErrorSource.SCREENS);
  }

  private Oscillogram strike() {
    return new Oscillogram(feeder, 0).arc(1500, 0.2).fault(FaultType.AG, "B", 3, 0, 5, 5.1);
  }

  private static WaveformFix locate(
      Feeder feeder, Oscillogram record, Accuracy accuracy, boolean ringing) {
    WaveformLocator locator = new WaveformLocator(feeder, accuracy, 40);
    return locator.fit(locator.course(record.changes(5)), Long.MAX_VALUE, ringing).assess();
  }

  private static void assertHolds(WaveformFix fix, double km) {
    assertThat(fix.estimate().candidates()).anyMatch(c -> c.lowKm() <= km && km <= c.highKm());
  }

  private static double widthKm(WaveformFix fix) {
    Candidate place = fix.estimate().candidates().get(0);
    return place.highKm() - place.lowKm();
  }
}
