package io.faultline.locator.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.locator.event.MonitorSettings;
import io.faultline.locator.event.Pickup;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Calibration;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Section;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Bayes's rule against its closed forms. X0 has a standard deviation of 12 %, and X1 of 3 %. */
class SiteErrorsTest {
  private static final Conductor THICK = new Conductor(0.09, 0.11, 0.45, 0.2, 310, 310);
  private static final Conductor THIN = new Conductor(0.25, 0.13, 1, 0.42, 200, 200);
  private static final Conductor LINE = new Conductor(0.17, 0.38, 0.35, 1.5, 10, 5);
  private static final Accuracy BOUNDS =
      new Accuracy(0, 0.5, 3 * Math.sqrt(3), 12 * Math.sqrt(3), 10);
  private static final Unknown X0 = new Unknown(Unknown.Quantity.X0, "thick");
  private static final Unknown X1 = new Unknown(Unknown.Quantity.X1, "thick");

  private final Feeder model =
      new Feeder(
          50,
          33,
          List.of(
              new Section("bus", "A", 1, THICK),
              new Section("A", "B", 1, THIN),
              new Section("B", "C", 1, LINE)),
          List.of(),
          List.of());
  private final MeasuredFeeder feeder =
      new MeasuredFeeder(
          "F",
          "bus",
          model,
          Map.of(THICK, "thick", THIN, "thin", LINE, "line"),
          new MonitorSettings(BOUNDS, Pickup.derivedFrom(model), false, 1.5));
  private final SiteErrors prior = SiteErrors.prior(List.of(feeder), feeder.unknowns());

  private static double sigma(SiteErrors errors, Unknown unknown) {
    return errors.rows().stream()
        .filter(row -> row.unknown().equals(unknown))
        .findFirst()
        .orElseThrow()
        .sigma();
  }

  /** It says that X0 is {@code percent} high, give or take 5. */
  private static PlaceEquation ofX0(double percent) {
    return new PlaceEquation(percent * 0.1, Map.of(X0, -0.1), 0.5);
  }

  @Test
  void oneFindingIsWeighedAgainstTheBound() {
    SiteErrors errors = prior.knowing(ofX0(10));

    assertThat(prior.surprise(ofX0(10))).isCloseTo(10 / 13.0, within(1e-9));
    assertThat(errors.value(X0)).isCloseTo(10 * 144 / 169.0, within(1e-9));
    assertThat(sigma(errors, X0)).isCloseTo(12 * 5 / 13.0, within(1e-6));
  }

  @Test
  void theOrderOfFindingsDoesNotMatter() {
    PlaceEquation other = new PlaceEquation(0.3, Map.of(X0, -0.05, X1, -0.2), 0.1);

    assertThat(prior.knowing(ofX0(10)).knowing(other).value(X1))
        .isNotZero()
        .isCloseTo(prior.knowing(other).knowing(ofX0(10)).value(X1), within(1e-9));
  }

  @Test
  void anotherCableFollowsButAnOverheadLineDoesNot() {
    SiteErrors errors = prior.knowing(ofX0(10));

    assertThat(errors.value(new Unknown(Unknown.Quantity.X0, "thin")) / errors.value(X0))
        .isBetween(0.9, 0.99);
    assertThat(errors.value(new Unknown(Unknown.Quantity.X0, "line"))).isZero();
  }

  @Test
  void aCombinationBecomesKnownThoughItsPartsDoNot() {
    SiteErrors errors =
        SiteErrors.of(prior.knowing(new PlaceEquation(0, Map.of(X0, 1.0, X1, 4.0), 0.01)).rows());
    double variance = 0;
    for (Calibration.Spread spread : errors.applyTo(feeder).calibration().spreads()) {
      Calibration.Scale scale = spread.lines().get(THICK);
      variance += Math.pow(100 * (scale.x0() - 1) + 400 * (scale.x1() - 1), 2);
    }

    assertThat(sigma(errors, X0)).isCloseTo(12 / Math.sqrt(2), within(1e-3));
    assertThat(Math.sqrt(variance)).isCloseTo(0.01, within(1e-3));
  }

  @Test
  void whatAFileDoesNotListKeepsItsBound() {
    SiteErrors.Applied applied =
        SiteErrors.of(List.of(new SiteErrors.Row(X0, 20, List.of(1.0)))).applyTo(feeder);
    double angleVariance =
        applied.calibration().spreads().stream()
            .mapToDouble(s -> Math.pow(s.gains().get(4).angleDeg(), 2))
            .sum();

    assertThat(applied.model().section(1).conductor().x0OhmKm()).isCloseTo(0.24, within(1e-12));
    assertThat(applied.model().section(2).conductor()).isEqualTo(THIN);
    assertThat(angleVariance).isCloseTo(0.5 * 0.5 / 3, within(1e-6));
  }
}
