package io.faultline.ops.commission;

import static io.faultline.ops.commission.Wording.number;

import io.faultline.ingest.ChannelMap;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Grounding;
import io.faultline.locator.model.Section;
import io.faultline.locator.model.Turbine;
import io.faultline.ops.commission.Finding.Level;
import io.faultline.ops.site.LengthUnit;
import io.faultline.ops.site.Site;
import io.faultline.ops.site.SiteFeeder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Finds a feeder's data that are allowed, but unlike any real feeder's. */
final class Plausibility {
  private static final double LIGHT_KM_S = 299_792;

  private final Feeder feeder;
  private final LengthUnit unit;
  private final List<Finding> findings = new ArrayList<>();

  private Plausibility(Feeder feeder, LengthUnit unit) {
    this.feeder = feeder;
    this.unit = unit;
  }

  static List<Finding> judge(SiteFeeder feeder, Site site) {
    Plausibility check = new Plausibility(feeder.model(), site.lengthUnit());
    Set<Conductor> seen = new HashSet<>();
    for (Section section : feeder.model().sections()) {
      check.length(section);
      if (seen.add(section.conductor())) {
        String name = "the conductor of " + section.from() + " to " + section.to();
        check.impedances(section.conductor(), name);
        check.capacitances(section.conductor(), name);
      }
    }
    check.nodes();
    check.turbines();
    feeder.model().grounding().forEach(check::grounding);
    check.streams(feeder, site);
    return check.findings;
  }

  private void length(Section section) {
    boolean collector = !feeder.turbines().isEmpty();
    // Even a transmission line is rarely more than 2 km long for each kV.
    double longestKm =
        collector ? Math.max(40, feeder.voltageKv()) : Math.max(100, 2 * feeder.voltageKv());
    String name = "the section from " + section.from() + " to " + section.to();
    if (section.lengthKm() > longestKm) {
      warn(
          "length",
          "%s is %s long. If that is in metres or feet, the key is length_m or length_ft."
              .formatted(name, unit.distance(section.lengthKm())));
    } else if (section.lengthKm() < 0.01) {
      warn(
          "length",
          "%s is only %s long. If that is in kilometres or miles, the key is length_km or length_mi."
              .formatted(name, unit.offset(section.lengthKm())));
    }
  }

  private void impedances(Conductor c, String name) {
    double ratio = Math.hypot(c.r0OhmKm(), c.x0OhmKm()) / Math.hypot(c.r1OhmKm(), c.x1OhmKm());
    if (c.x1OhmKm() < 0.06 || c.x1OhmKm() > 0.6) {
      warn(
          "conductor",
          "%s has x1 = %s ohm/km; cables have about 0.1 and overhead lines 0.3 to 0.5. Check the unit: the key may end in _km, _mi or _kft."
              .formatted(name, number(c.x1OhmKm(), 3)));
    }
    if (c.r1OhmKm() < 0.005 || c.r1OhmKm() > 2.5) {
      warn(
          "conductor",
          "%s has r1 = %s ohm/km; real ones have 0.01 to 2. Check the unit."
              .formatted(name, number(c.r1OhmKm(), 3)));
    }
    if (ratio <= 1 || ratio > 15) {
      warn(
          "conductor",
          "%s has Z0 = %s times Z1, where 2 to 6 is usual. Check that the two are not swapped or copied, and are in one unit."
              .formatted(name, number(ratio, 2)));
    }
  }

  private void capacitances(Conductor c, String name) {
    double henriesKm = c.x1OhmKm() / (2 * Math.PI * feeder.frequencyHz());
    double waveKmS = 1 / Math.sqrt(henriesKm * c.c1NfKm() * 1e-9);
    if (c.c1NfKm() == 0 && c.x1OhmKm() < 0.2) {
      warn(
          "conductor",
          "%s has a cable's reactance and no capacitance. Add c1_nf_km and c0_nf_km."
              .formatted(name));
    } else if (c.c1NfKm() > 0 && (waveKmS > 1.15 * LIGHT_KM_S || c.c1NfKm() > 1500)) {
      warn(
          "conductor",
          "%s has c1 = %s nF/km, which does not go with its reactance; cables have 100 to 600 and overhead lines about 10. Check the units: microfarads go in c1_uf_km."
              .formatted(name, number(c.c1NfKm(), 3)));
    } else if (c.c0NfKm() > 1.1 * c.c1NfKm() || c.c0NfKm() < 0.25 * c.c1NfKm()) {
      warn(
          "conductor",
          "%s has c0 = %s and c1 = %s nF/km. In a screened cable they are equal, and on an overhead line c0 is about half of c1."
              .formatted(name, number(c.c0NfKm(), 3), number(c.c1NfKm(), 3)));
    }
  }

  private void nodes() {
    Map<String, String> folded = new HashMap<>();
    for (Section section : feeder.sections()) {
      String other =
          folded.putIfAbsent(
              section.to().toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", ""), section.to());
      if (other != null) {
        warn(
            "node",
            "'%s' and '%s' are two nodes. If they are one place, spell them alike."
                .formatted(other, section.to()));
      }
    }
  }

  private void turbines() {
    Set<String> nodes = new HashSet<>();
    Set<Double> ratings = new HashSet<>();
    double[] risePu = new double[feeder.nodeCount()];
    for (Turbine turbine : feeder.turbines()) {
      double mw = turbine.type().ratedMw();
      if (ratings.add(mw) && (mw < 0.05 || mw > 30)) {
        warn(
            "turbine",
            "the turbine at %s is rated %s MW. Check the unit: the key may be rated_mw or rated_kw."
                .formatted(turbine.at(), number(mw, 4)));
      }
      if (!nodes.add(turbine.at())) {
        warn(
            "turbine",
            "%s has more than one turbine. Check for a row that is listed twice."
                .formatted(turbine.at()));
      }
      for (int node : feeder.path(feeder.node(turbine.at()))) {
        Section section = feeder.section(node);
        risePu[node] +=
            mw
                * section.lengthKm()
                * section.conductor().r1OhmKm()
                / Math.pow(feeder.voltageKv(), 2);
      }
    }
    double worstPu =
        feeder.ends().stream()
            .mapToDouble(end -> feeder.path(end).stream().mapToDouble(n -> risePu[n]).sum())
            .max()
            .orElse(0);
    if (feeder.ratedAmps() > 2500) {
      warn(
          "turbine",
          "the turbines give %s at full output, more than a feeder carries. Check their ratings and voltage_kv."
              .formatted(Wording.amperes(feeder.ratedAmps())));
    } else if (worstPu > 0.12) {
      warn(
          "length",
          "at full output the voltage would rise by %s %% along the feeder. Check the lengths, the resistances and voltage_kv."
              .formatted(number(100 * worstPu, 2)));
    }
  }

  private void grounding(Grounding transformer) {
    double ohms = Math.hypot(transformer.r0Ohm(), transformer.x0Ohm());
    if (ohms < 1) {
      warn(
          "grounding",
          "the grounding transformer at %s has only %s ohm. Give ohms for each phase, not per unit."
              .formatted(transformer.at(), number(ohms, 3)));
    }
  }

  private void streams(SiteFeeder own, Site site) {
    ChannelMap currents = own.input().currents();
    if ((currents.svId() == null) != (own.input().voltages().svId() == null)) {
      warn(
          "stream",
          "only the %s have an sv_id, so the feeder cannot be read from the process bus. Add the other."
              .formatted(currents.svId() == null ? "voltages" : "currents"));
    }
    for (SiteFeeder other : site.feeders()) {
      ChannelMap theirs = other.input().currents();
      if (!other.name().equals(own.name())
          && currents.svId() != null
          && currents.svId().equals(theirs.svId())
          && theirs.positions().stream().anyMatch(currents.positions()::contains)) {
        warn(
            "stream",
            "feeder %s takes its currents from the same channels of %s. Give each feeder its own."
                .formatted(other.name(), currents.svId()));
        return;
      }
    }
  }

  private void warn(String topic, String message) {
    findings.add(new Finding(Level.WARNING, topic, message));
  }
}
