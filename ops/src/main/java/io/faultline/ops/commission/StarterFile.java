package io.faultline.ops.commission;

import io.faultline.ops.commission.Listing.Kind;
import io.faultline.ops.commission.StarterFeeder.Choice;
import io.faultline.ops.site.LengthUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The commented site file that {@code init} writes. */
public final class StarterFile {

  private static final int MOST_FEEDERS = 256;
  private static final List<Double> USUAL_KV =
      List.of(
          3.3, 4.16, 6.0, 6.6, 10.0, 11.0, 12.47, 13.8, 15.0, 20.0, 22.0, 24.9, 27.6, 30.0, 33.0,
          34.5, 44.0, 66.0, 69.0, 110.0, 115.0, 132.0, 138.0, 150.0, 161.0, 220.0, 230.0, 275.0,
          330.0, 345.0, 400.0, 500.0, 765.0);

  private final List<Listing> listings;
  private final List<StarterFeeder> feeders;
  private final LengthUnit unit;
  private final StarterLines out = new StarterLines();

  private StarterFile(List<Listing> listings, LengthUnit unit) {
    this.listings = listings;
    this.unit = unit;
    feeders = StarterFeeder.propose(listings);
  }

  /** The file for some inputs, or for none. */
  public static String text(List<Listing> listings, LengthUnit unit) {
    StarterFile file = new StarterFile(listings, unit);
    file.site();
    file.equipment();
    file.out.add("feeders:");
    for (int i = 0; i < Math.min(file.feeders.size(), MOST_FEEDERS); i++) {
      file.feeder(i);
    }
    if (file.feeders.size() > MOST_FEEDERS) {
      file.out.add(
          "# The inputs have more streams than the "
              + MOST_FEEDERS
              + " feeders that one site can hold.");
    }
    return file.out.text();
  }

  private void site() {
    out.add(
        "# A Faultline site file. Replace each value that is marked as a placeholder, and delete");
    out.add("# its mark: until then, distances mean nothing. Then run");
    out.add("#   faultline check --site THIS-FILE [CAPTURE-OR-RECORD]");
    out.placeholder("name: My wind farm", "the site's name");
    frequency();
    Optional<ThreePhase> volts =
        feeders.stream()
            .flatMap(feeder -> feeder.voltages().flatMap(Choice::measured).stream())
            .findFirst();
    voltage(volts);
    Optional<ThreePhase> rotating = volts.filter(ThreePhase::isEvenlySpaced);
    out.add(
        "phase_rotation: " + (rotating.filter(v -> v.rotates(true)).isPresent() ? "ACB" : "ABC"),
        rotating.isPresent() ? "measured" : "ABC or ACB");
    out.add("report_units: " + unit.symbol(), "km, mi or ft");
    out.add("");
    out.add(
        "# Bounds on the errors of the instruments and the line data. They set the width of each interval.");
    out.add(
        "accuracy: {ratio_percent: 0.5, angle_deg: 0.5, z1_percent: 2, z0_percent: 10, c_percent: 10}");
  }

  private void frequency() {
    Optional<Double> known =
        listings.stream().map(Listing::frequencyHz).filter(Double::isFinite).findFirst();
    if (known.isPresent()) {
      out.add(
          "frequency_hz: " + (known.get() > 55 ? 60 : 50),
          "the input has " + Wording.number(known.get(), 3) + " Hz");
      return;
    }
    boolean sixty =
        listings.stream()
            .anyMatch(
                l ->
                    l.facts().get("line_frequency_hz") instanceof Double hz
                        ? hz > 55
                        : l.rateHz() == 15_360);
    out.placeholder(
        "frequency_hz: " + (sixty || (listings.isEmpty() && unit != LengthUnit.KM) ? 60 : 50),
        "50 or 60");
  }

  private void voltage(Optional<ThreePhase> volts) {
    double measuredKv = volts.map(v -> v.mean() * Math.sqrt(3) / 1000).orElse(Double.NaN);
    Optional<Double> declared =
        listings.stream()
            .map(
                listing ->
                    listing.facts().get(SclListings.NOMINAL_KV) instanceof Double kv
                        ? kv
                        : Double.NaN)
            .filter(StarterFile::isSystemVoltage)
            .findFirst();
    if (declared.isPresent()) {
      out.add(
          "voltage_kv: " + Wording.number(declared.get(), 4),
          "nominal, phase to phase, from the SCL file");
    } else if (isSystemVoltage(measuredKv)) {
      double usual =
          USUAL_KV.stream()
              .min(Comparator.comparingDouble(kv -> Math.abs(kv - measuredKv)))
              .orElseThrow();
      out.placeholder(
          "voltage_kv: "
              + Wording.number(Math.abs(usual / measuredKv - 1) < 0.06 ? usual : measuredKv, 4),
          "confirm the nominal voltage, phase to phase; the input has "
              + Wording.number(measuredKv, 4)
              + " kV");
    } else {
      String seen =
          volts.isEmpty()
              ? ""
              : "; the input has " + Wording.volts(measuredKv * 1000) + ", so check its scale";
      out.placeholder(
          "voltage_kv: " + (unit == LengthUnit.KM ? "33" : "34.5"),
          "nominal, phase to phase" + seen);
    }
  }

  private static boolean isSystemVoltage(double kv) {
    return kv >= 0.3 && kv <= 1500;
  }

  private void equipment() {
    boolean metric = unit == LengthUnit.KM;
    String per = metric ? "km" : "kft";
    out.add("");
    out.add("# One entry for each kind of cable or line. Units may be _km, _mi or _kft (1000 ft).");
    out.add("conductors:");
    out.placeholder("  my-cable:", "sequence data from the data sheet or a line test");
    List<String> keys = List.of("r1_ohm_", "x1_ohm_", "r0_ohm_", "x0_ohm_", "c1_nf_", "c0_nf_");
    List<Double> perKm = List.of(0.16, 0.12, 0.8, 0.36, 240.0, 240.0);
    for (int i = 0; i < keys.size(); i++) {
      out.add(
          "    "
              + keys.get(i)
              + per
              + ": "
              + Wording.number(perKm.get(i) * (metric ? 1 : 0.3048), 2));
    }
    out.add("");
    out.add("turbine_types:");
    out.placeholder(
        "  my-turbine:", "the turbine's rating and controls; delete it for a plain line");
    out.add("    rated_mw: 4");
    out.add("    current_limit_pu: 1.1");
    out.add("    ride_through_below_pu: 0.85");
    out.add("    k1: 2", "reactive current for each unit of voltage dip");
    out.add("    k2: 0", "negative-sequence current for each unit of negative-sequence voltage");
    out.add("    transformer_x_pu: 0.08");
    out.add("");
  }

  private void feeder(int index) {
    StarterFeeder feeder = feeders.get(index);
    StarterChannels channels =
        new StarterChannels(
            out, !listings.isEmpty() && listings.stream().allMatch(l -> l.kind() == Kind.RECORD));
    out.add("  - name: F" + (index + 1), "what the operators call it");
    channels.write("currents", feeder.currents(), "[1, 2, 3]");
    if (index == 0) {
      out.add("      # invert: true", "if the CTs' positive direction is towards the bus");
    }
    channels.write("voltages", feeder.voltages(), "[5, 6, 7]");
    if (index == 0) {
      out.add(
          "    # Each run of cable or line, outwards from 'bus'. Or name a sheet with these four");
      out.add("    # columns, as in 'sections: sections.csv'.");
    }
    out.add("    sections:");
    String length = unit == LengthUnit.KM ? "length_km: 1" : "length_ft: 3000";
    out.placeholder(
        "      - {from: bus, to: T1, " + length + ", conductor: my-cable}", "the real sections");
    out.placeholder("    turbines:", "list every turbine, or leave it empty for a plain line");
    out.add("      # - {at: T1, type: my-turbine}");
    if (index == 0) {
      out.add("    # A grounding transformer on the feeder's side of the CTs:");
      out.add("    # grounding: [{at: bus, r0_ohm: 5, x0_ohm: 45}]");
    }
  }
}
