package io.faultline.locator.calibration;

import io.faultline.locator.Estimate.Candidate;
import io.faultline.locator.event.EventReport;
import io.faultline.locator.event.FeederMonitor;
import io.faultline.locator.event.MonitorSettings;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Calibration;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Section;
import io.faultline.locator.uncertainty.Margins;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/**
 * A fault's samples with the place where it was found. It can be located again under any
 * corrections.
 */
public final class ConfirmedFault {
  /** A reading that overshoots the feeder by this much of its length still says how far. */
  private static final double OVERSHOOT_OF_FEEDER = 0.3;

  /** A crew's tape, and a route's length in its drawing: 10 m in 10 km. */
  private static final double TAPE_SIGMA_OF_FEEDER = 0.001;

  /**
   * A slope is taken over this many standard deviations, where it is straight but clear of noise.
   */
  private static final double STEP_SIGMAS = 0.2;

  private final MeasuredFeeder feeder;
  private final String to;
  private final double foundKm;
  private final Instant inception;
  private final Instant start;
  private final double rateHz;
  private final List<float[]> channels;

  /**
   * The fault lies {@code offsetKm} into the section that ends at {@code to}.
   *
   * @param channels as in {@link Evidence}, from {@code start}
   */
  public ConfirmedFault(
      MeasuredFeeder feeder,
      String to,
      double offsetKm,
      Instant inception,
      Instant start,
      double rateHz,
      List<float[]> channels) {
    Feeder model = feeder.model();
    this.feeder = feeder;
    this.to = to;
    foundKm = model.distanceKm(model.parent(model.node(to))) + offsetKm;
    this.inception = inception;
    this.start = start;
    this.rateHz = rateHz;
    this.channels = channels;
  }

  MeasuredFeeder feeder() {
    return feeder;
  }

  /** Read less found; empty when the samples give no place on the way to the fault or beyond it. */
  OptionalDouble missKm(ToDoubleFunction<Unknown> corrections) {
    return place(corrections).stream()
        .mapToDouble(place -> place.distanceKm() - foundKm)
        .findFirst();
  }

  /** The fault's equation, for corrections that are close to these. */
  Optional<PlaceEquation> reading(SiteErrors near) {
    Candidate place = place(near::value).orElse(null);
    if (place == null) {
      return Optional.empty();
    }
    double missKm = place.distanceKm() - foundKm;
    double uncorrectedKm = missKm;
    Map<Unknown, Double> slopesKm = new HashMap<>();
    for (Unknown unknown : feeder.unknowns()) {
      double step = STEP_SIGMAS * unknown.quantity().sigma(feeder.settings().accuracy());
      if (step > 0) {
        double slopeKm =
            (missKm(u -> near.value(u) + (u.equals(unknown) ? step : 0)).orElse(missKm) - missKm)
                / step;
        slopesKm.put(unknown, slopeKm);
        uncorrectedKm -= slopeKm * near.value(unknown);
      }
    }
    double sigmaKm = (place.highKm() - place.lowKm()) / (2 * Margins.INTERVAL_SIGMAS);
    return Optional.of(
        new PlaceEquation(
            uncorrectedKm,
            slopesKm,
            Math.hypot(sigmaKm, TAPE_SIGMA_OF_FEEDER * feeder.model().lengthKm())));
  }

  /** Its interval leaves out the errors that are being learned. */
  private Optional<Candidate> place(ToDoubleFunction<Unknown> corrections) {
    Feeder model = withLongerEnds(feeder.corrected(corrections));
    MonitorSettings usual = feeder.settings();
    Accuracy accuracy =
        usual.accuracy().with(new Calibration(feeder.gains(corrections), List.of()));
    List<EventReport> reports = new ArrayList<>();
    FeederMonitor monitor =
        new FeederMonitor(
            model,
            new MonitorSettings(accuracy, usual.pickup(), usual.acbRotation(), usual.cycleBudget()),
            start,
            rateHz,
            reports::add);
    for (int n = 0; n < channels.get(0).length; n++) {
      monitor.add(
          channels.get(0)[n],
          channels.get(1)[n],
          channels.get(2)[n],
          channels.get(3)[n],
          channels.get(4)[n],
          channels.get(5)[n]);
    }
    monitor.finish();
    int found = model.node(to);
    return reports.stream()
        .filter(EventReport.Final.class::isInstance)
        .map(EventReport.Final.class::cast)
        .min(Comparator.comparing(last -> Duration.between(inception, last.time()).abs()))
        .stream()
        .flatMap(last -> last.estimate().candidates().stream())
        .filter(c -> model.path(found).contains(c.node()) || model.path(c.node()).contains(found))
        .min(Comparator.comparingDouble(c -> Math.abs(c.distanceKm() - foundKm)));
  }

  /** A reading that is held at a branch's end would hide how wrong the data are. */
  private static Feeder withLongerEnds(Feeder model) {
    List<Section> sections = new ArrayList<>(model.sections());
    for (int end : model.ends()) {
      Conductor line = model.section(end).conductor();
      Conductor bare =
          new Conductor(line.r1OhmKm(), line.x1OhmKm(), line.r0OhmKm(), line.x0OhmKm(), 0, 0);
      // No site's name holds a control character.
      sections.add(
          new Section(
              model.name(end),
              model.name(end) + "\t",
              OVERSHOOT_OF_FEEDER * model.lengthKm(),
              bare));
    }
    return model.with(sections, model.turbines(), model.grounding(), model.earthing());
  }
}
