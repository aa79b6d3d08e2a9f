package io.faultline.ops.commission;

import static io.faultline.ops.commission.Figures.amperes;
import static io.faultline.ops.commission.Figures.number;

import io.faultline.ingest.ChannelMap;
import io.faultline.locator.model.Feeder;
import io.faultline.ops.commission.Finding.Level;
import io.faultline.ops.commission.SteadyState.Reading;
import io.faultline.ops.site.SiteFeeder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.math3.complex.Complex;

/**
 * Holds a feeder's steady currents against its voltages.
 *
 * <p>Evenly spaced currents fix the wiring only up to steps of 60 degrees. Turbines settle the
 * rest, since they send active power to the bus and a limited reactive power. A plain line may
 * carry anything.
 */
final class CurrentWiring {
  private static final double LEAST_A = 5;

  /** Idle turbines draw a per cent or two of their rating. */
  private static final double LEAST_SHARE_OF_RATING = 0.03;

  private static final double MOST_SHARE_OF_RATING = 1.3;
  private static final double GENERATING_WITHIN_DEG = 35;
  private static final double MOST_REACTIVE_SHARE = 0.45;

  /** A wiring with one more slip has to fit this much better before it is believed. */
  private static final double DEG_A_SLIP = 22;

  private final Feeder feeder;
  private final ChannelMap map;
  private final boolean fromRecord;
  private final ThreePhase amps;
  private final ThreePhase volts;
  private final boolean collector;
  private final double chargingS;
  private final List<Finding> findings = new ArrayList<>();

  CurrentWiring(SiteFeeder feeder, Reading reading, boolean fromRecord) {
    this.feeder = feeder.model();
    this.fromRecord = fromRecord;
    map = feeder.input().currents();
    amps = reading.currents();
    volts = reading.voltages();
    collector = !this.feeder.turbines().isEmpty();
    double nanofarads =
        this.feeder.sections().stream()
            .mapToDouble(s -> s.lengthKm() * s.conductor().c1NfKm())
            .sum();
    chargingS = 2 * Math.PI * reading.frequencyHz() * nanofarads * 1e-9;
  }

  /** Judges the angles only if {@code voltagesInOrder}, since they are the reference. */
  List<Finding> judge(boolean voltagesInOrder) {
    double leastA =
        Math.max(
            LEAST_A,
            Math.max(
                LEAST_SHARE_OF_RATING * feeder.ratedAmps(), 1.2 * chargingS * feeder.phaseVolts()));
    if (amps.largest() < leastA) {
      idle(leastA);
    } else if (isEven()) {
      size();
      if (voltagesInOrder) {
        angles();
      } else {
        add(
            Level.NOT_JUDGED,
            "polarity",
            "the currents' polarity and order need right voltages. Cure those, and check again.");
      }
    }
    return findings;
  }

  private void idle(double leastA) {
    double chargingA = chargingS * feeder.phaseVolts();
    add(
        Level.NOT_JUDGED,
        "polarity",
        "there is too little load (%s) to judge the currents' polarity, order and scale. Check again with more than %s flowing."
            .formatted(amperes(amps.largest()), amperes(Math.ceil(leastA))));
    // An open breaker leaves noise, but a scale that is far too small leaves a clean set.
    boolean clean = amps.isEvenlySpaced() && amps.smallest() > 0.9 * amps.largest();
    if (clean && amps.largest() < Math.max(0.2 * chargingA, 0.002 * feeder.ratedAmps())) {
      add(
          Level.WARNING,
          "current",
          "the currents are balanced, yet less than this feeder draws when idle. Their "
              + scaleKey()
              + " looks too small, or they are secondary amperes.");
    }
  }

  private boolean isEven() {
    double share = amps.smallest() / amps.largest();
    if (share >= (collector ? 0.8 : 0.4)) {
      return true;
    }
    add(
        collector || share < 0.05 ? Level.MISTAKE : Level.WARNING,
        "current",
        "the currents are unequal ("
            + amps.phases().stream().map(i -> amperes(i.abs())).collect(Collectors.joining(", "))
            + "). Look for a shorted CT, a wrong tap, or a wrong or neutral channel among the currents.");
    add(
        Level.NOT_JUDGED,
        "polarity",
        "the polarity and order of unequal currents cannot be judged.");
    return false;
  }

  private void size() {
    String seen = "the current is " + amperes(amps.mean());
    double ohms =
        feeder.ends().stream()
            .mapToDouble(end -> FeederReport.impedance(feeder, end, false).abs())
            .min()
            .orElse(0);
    String cure = " Check the currents' " + scaleKey() + " and the CT ratio in the device";
    if (collector && amps.mean() > MOST_SHARE_OF_RATING * feeder.ratedAmps()) {
      add(
          Level.MISTAKE,
          "current",
          seen
              + ", and all the turbines together give "
              + amperes(feeder.ratedAmps())
              + "."
              + cure
              + ", and that every turbine is listed.");
    } else if (!collector && (amps.mean() * ohms > feeder.phaseVolts() || amps.mean() > 10_000)) {
      add(Level.MISTAKE, "current", seen + ", more than any load on this line." + cure + ".");
    } else {
      String share =
          collector
              ? ", "
                  + Math.round(100 * amps.mean() / feeder.ratedAmps())
                  + " % of the turbines' rating"
              : "";
      add(
          Level.NOT_JUDGED,
          "current",
          seen + share + ". That is possible; only a meter or SCADA can confirm its scale.");
    }
  }

  private void angles() {
    boolean acb = volts.rotates(true);
    List<Rewiring> even =
        Rewiring.all().stream().filter(wiring -> wiring.undo(amps).rotates(acb)).toList();
    if (even.isEmpty()) {
      add(
          collector ? Level.MISTAKE : Level.NOT_JUDGED,
          "order",
          "the currents are not 120 degrees apart, however they are turned. Unless the load is unbalanced, they are not three phases of one CT.");
    } else if (collector) {
      anglesOfTurbines(even);
    } else if (even.contains(Rewiring.NONE)) {
      add(
          Level.OK,
          "order",
          "the currents rotate with the voltages, and no single phase is reversed.");
      add(
          Level.NOT_JUDGED,
          "polarity",
          flow()
              + ". With no turbines listed, only a meter or SCADA can confirm that direction; if it is wrong, "
              + invertCure());
    } else {
      Comparator<Rewiring> mostActive =
          Comparator.comparingDouble(wiring -> -Math.abs(generated(wiring).getReal()));
      report(
          Collections.min(
              even, Comparator.comparingInt(Rewiring::slips).thenComparing(mostActive)));
    }
  }

  private void anglesOfTurbines(List<Rewiring> even) {
    double ratedVa = 3 * feeder.ratedAmps() * feeder.phaseVolts();
    Complex power = generated(Rewiring.NONE);
    if (!even.contains(Rewiring.NONE) || power.getReal() < -LEAST_SHARE_OF_RATING * ratedVa) {
      Rewiring likeliest =
          Collections.min(
              even,
              Comparator.comparingDouble(
                  wiring -> degreesFromGenerating(wiring) + DEG_A_SLIP * wiring.slips()));
      report(likeliest);
      if (power.abs() < 0.5 * ratedVa) {
        add(
            Level.NOT_JUDGED,
            "order",
            "at part load, reactive power can make one slip look like another. Check again after the cure.");
      }
    } else if (degreesFromGenerating(Rewiring.NONE) <= GENERATING_WITHIN_DEG) {
      add(Level.OK, "order", "each current goes with its own voltage.");
      add(Level.OK, "polarity", flow() + ", as turbines send it.");
    } else {
      add(
          Math.abs(power.getImaginary()) > MOST_REACTIVE_SHARE * ratedVa
              ? Level.WARNING
              : Level.NOT_JUDGED,
          "polarity",
          flow()
              + ". If SCADA disagrees, the currents are each one phase along, or reversed. If it agrees, check again with more active power.");
    }
  }

  private void report(Rewiring wiring) {
    if (wiring.reversed() == Rewiring.ALL_PHASES) {
      String evidence =
          wiring.moved().isEmpty() ? ": " + flow() + ", but turbines send power to the bus" : "";
      add(
          Level.MISTAKE,
          "polarity",
          "all three CTs are reversed" + evidence + ". To cure it, " + invertCure());
    } else if (wiring.reversed() != 0) {
      add(
          Level.MISTAKE,
          "polarity",
          "the current of "
              + Rewiring.names(wiring.reversedPhases())
              + " is reversed. Correct the CT's wiring or the device's setting.");
    }
    if (!wiring.moved().isEmpty()) {
      String what =
          wiring.moved().size() == 2
              ? "the currents of " + Rewiring.names(wiring.moved()) + " are swapped"
              : "all three currents are swapped, each with the next phase,";
      add(
          Level.MISTAKE,
          "order",
          what
              + " against the voltages. If the voltages are labelled rightly, "
              + orderCure(wiring));
    }
  }

  private String orderCure(Rewiring wiring) {
    if (!fromRecord) {
      return "give the currents 'positions: " + wiring.reorder(map.positions()) + "'.";
    }
    return map.recordChannels().isEmpty()
        ? "list the currents under record_channels in the order "
            + wiring.reorder(List.of("A", "B", "C"))
            + " of their present labels."
        : "give the currents 'record_channels: " + wiring.reorder(map.recordChannels()) + "'.";
  }

  private String invertCure() {
    return "set 'invert: " + !map.invert() + "' under the currents.";
  }

  private String scaleKey() {
    return Wiring.scaleKey(fromRecord);
  }

  private String flow() {
    Complex mva = amps.power(volts).divide(1e6);
    return "%s MW flows %s, and %s Mvar %s"
        .formatted(
            magnitude(mva.getReal()),
            way(mva.getReal()),
            magnitude(mva.getImaginary()),
            way(mva.getImaginary()));
  }

  private static String magnitude(double mega) {
    return number(Math.rint(100 * Math.abs(mega)) / 100, 3);
  }

  private static String way(double intoFeeder) {
    return intoFeeder > 0 ? "into the feeder" : "to the bus";
  }

  /** The watts and vars sent to the bus, without the feeder's own charging. */
  private Complex generated(Rewiring wiring) {
    Complex charging = new Complex(0, -3 * chargingS * volts.mean() * feeder.phaseVolts());
    return charging.subtract(wiring.undo(amps).power(volts));
  }

  private double degreesFromGenerating(Rewiring wiring) {
    return Math.abs(Math.toDegrees(generated(wiring).getArgument()));
  }

  private void add(Level level, String topic, String message) {
    findings.add(new Finding(level, topic, message));
  }
}
