package io.faultline.ops.calibrate;

import io.faultline.locator.calibration.Calibrator;
import io.faultline.locator.calibration.Calibrator.Check;
import io.faultline.locator.calibration.Calibrator.Use;
import io.faultline.locator.calibration.SiteErrors.Row;
import io.faultline.locator.calibration.Unknown.Quantity;
import io.faultline.ops.repair.FoundFault;
import io.faultline.ops.site.Site;
import io.faultline.ops.text.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Function;

/** A calibration in words: how each finding fared, and what was learned. */
public record CalibrationText(
    Site site, List<ConfirmedFinding> findings, Calibrator.Result result) {
  /** A correction that is smaller than this many of its bound's standard deviations is not news. */
  private static final double TELLS_SIGMAS = 0.25;

  /** One that is larger than this many is outside its bound. */
  private static final double BEYOND_BOUND_SIGMAS = Math.sqrt(3);

  public List<String> findingLines() {
    List<String> lines = new ArrayList<>();
    for (int k = 0; k < findings.size(); k++) {
      ConfirmedFinding finding = findings.get(k);
      Check check = result.checks().get(k);
      FoundFault found = finding.found();
      lines.add(
          "%s: found on %s, %s past %s towards %s"
              .formatted(
                  finding.name(),
                  finding.feeder().name(),
                  site.lengthUnit().offset(found.offsetKm()),
                  Phrases.node(found.from()),
                  found.to()));
      lines.add(
          switch (check.use()) {
            case USED ->
                "  It read %s. Left out, with only the others learned from, it reads %s; with all, %s."
                    .formatted(
                        miss(check.beforeKm()), miss(check.leftOutKm()), miss(check.afterKm()));
            case DISAGREES ->
                "  NOT USED: it disagrees with the other findings and the site's 'accuracy', by which it reads %s. Check its span, its offset and its record."
                    .formatted(miss(check.leftOutKm()));
            case NOT_PLACED ->
                "  NOT USED: it disagrees with its own record, which gives no place on that branch. Check its span and its record.";
          });
    }
    return lines;
  }

  private String miss(OptionalDouble km) {
    return km.isEmpty()
        ? "no place"
        : site.lengthUnit().offset(Math.abs(km.getAsDouble()))
            + (km.getAsDouble() < 0 ? " short" : " long");
  }

  public int used() {
    return (int) result.checks().stream().filter(check -> check.use() == Use.USED).count();
  }

  public List<String> lessonLines() {
    List<String> lines = new ArrayList<>();
    List<Row> rows = result.errors().rows();
    rows.stream()
        .filter(row -> sigmas(row) > TELLS_SIGMAS)
        .forEach(row -> lines.add("  " + lesson(row)));
    lines.add(
        0,
        lines.isEmpty()
            ? "The findings agree with the site file as it is, so they only narrow its intervals."
            : "Learned from " + Phrases.count(used(), "finding") + ":");
    if (used() > 1) {
      lines.add(
          "On average they were %s out. Each left out in turn, they are %s out."
              .formatted(mean(Check::beforeKm), mean(Check::leftOutKm)));
    }
    return lines;
  }

  private double sigmas(Row row) {
    double sigma = row.unknown().quantity().sigma(site.accuracy());
    return sigma > 0 ? Math.abs(row.value()) / sigma : 0;
  }

  private String lesson(Row row) {
    Quantity quantity = row.unknown().quantity();
    String owner = row.unknown().owner();
    double size = Math.abs(row.value());
    double doubt = row.halfInterval();
    boolean up = row.value() > 0;
    String said;
    if (quantity.isOfLine()) {
      String of =
          quantity.name().replace("R", "The resistance in Z").replace("X", "The reactance in Z");
      said =
          String.format(
              Locale.ROOT,
              "%s of %s is %.1f %% %s the site file's, give or take %.1f",
              of,
              owner,
              size,
              up ? "above" : "below",
              doubt);
    } else {
      String instrument =
          "The %s of phase %s on %s"
              .formatted(
                  quantity.isOfVt() ? "VT" : "CT", quantity.name().charAt(1), Phrases.node(owner));
      said =
          quantity.isAngle()
              ? String.format(
                  Locale.ROOT,
                  "%s %s by %.2f degrees, give or take %.2f",
                  instrument,
                  up ? "lags" : "leads",
                  size,
                  doubt)
              : String.format(
                  Locale.ROOT,
                  "%s reads %.2f %% %s, give or take %.2f",
                  instrument,
                  size,
                  up ? "low" : "high",
                  doubt);
    }
    return said
        + (sigmas(row) > BEYOND_BOUND_SIGMAS
            ? ". That is outside its bound: look for a slip in the site file."
            : ".");
  }

  private String mean(Function<Check, OptionalDouble> missKm) {
    double km =
        result.checks().stream()
            .filter(check -> check.use() == Use.USED)
            .flatMapToDouble(check -> missKm.apply(check).stream())
            .map(Math::abs)
            .average()
            .orElse(0);
    return site.lengthUnit().offset(km);
  }
}
