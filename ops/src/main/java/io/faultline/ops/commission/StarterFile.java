package io.faultline.ops.commission;

import io.faultline.ops.commission.Listing.Channel;
import io.faultline.ops.commission.Listing.Kind;
import io.faultline.ops.commission.StarterFeeder.Choice;
import io.faultline.ops.site.LengthUnit;
import io.faultline.ops.text.Plain;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** The commented site file that {@code init} writes. */
public final class StarterFile {
  /** Marks each value that no input gave. {@code check} lists the lines that still have it. */
  static final String PLACEHOLDER = "PLACEHOLDER";

  private static final int MOST_FEEDERS = 256;
  private static final int MOST_ALTERNATIVES = 24;
  private static final List<Double> USUAL_KV =
      List.of(
          3.3, 4.16, 6.0, 6.6, 10.0, 11.0, 12.47, 13.8, 15.0, 20.0, 22.0, 24.9, 27.6, 30.0, 33.0,
          34.5, 44.0, 66.0, 69.0, 110.0, 115.0, 132.0, 138.0, 150.0, 161.0, 220.0, 230.0, 275.0,
          330.0, 345.0, 400.0, 500.0, 765.0);

  private final List<Listing> listings;
  private final List<StarterFeeder> feeders;
  private final LengthUnit unit;
  private final List<String> lines = new ArrayList<>();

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
    file.add("feeders:");
    for (int i = 0; i < Math.min(file.feeders.size(), MOST_FEEDERS); i++) {
      file.feeder(i);
    }
    if (file.feeders.size() > MOST_FEEDERS) {
      file.add(
          "# The inputs have more streams than the "
              + MOST_FEEDERS
              + " feeders that one site can hold.");
    }
    return String.join("\n", file.lines) + "\n";
  }

  private void site() {
    add("# A Faultline site file. Replace each value that is marked as a placeholder, and delete");
    add("# its mark: until then, distances mean nothing. Then run");
    add("#   faultline check --site THIS-FILE [CAPTURE-OR-RECORD]");
    placeholder("name: My wind farm", "the site's name");
    frequency();
    Optional<ThreePhase> volts =
        feeders.stream()
            .flatMap(feeder -> feeder.voltages().flatMap(Choice::measured).stream())
            .findFirst();
    voltage(volts);
    Optional<ThreePhase> rotating = volts.filter(ThreePhase::isEvenlySpaced);
    add(
        "phase_rotation: " + (rotating.filter(v -> v.rotates(true)).isPresent() ? "ACB" : "ABC"),
        rotating.isPresent() ? "measured" : "ABC or ACB");
    add("report_units: " + unit.symbol(), "km, mi or ft");
    add("");
    add(
        "# Bounds on the errors of the instruments and the line data. They set the width of each interval.");
    add(
        "accuracy: {ratio_percent: 0.5, angle_deg: 0.5, z1_percent: 2, z0_percent: 10, c_percent: 10}");
  }

  private void frequency() {
    Optional<Double> known =
        listings.stream().map(Listing::frequencyHz).filter(Double::isFinite).findFirst();
    if (known.isPresent()) {
      add(
          "frequency_hz: " + (known.get() > 55 ? 60 : 50),
          "the input has " + Figures.number(known.get(), 3) + " Hz");
      return;
    }
    boolean sixty =
        listings.stream()
            .anyMatch(
                l ->
                    l.facts().get("line_frequency_hz") instanceof Double hz
                        ? hz > 55
                        : l.rateHz() == 15_360);
    placeholder(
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
      add(
          "voltage_kv: " + Figures.number(declared.get(), 4),
          "nominal, phase to phase, from the SCL file");
    } else if (isSystemVoltage(measuredKv)) {
      double usual =
          USUAL_KV.stream()
              .min(Comparator.comparingDouble(kv -> Math.abs(kv - measuredKv)))
              .orElseThrow();
      placeholder(
          "voltage_kv: "
              + Figures.number(Math.abs(usual / measuredKv - 1) < 0.06 ? usual : measuredKv, 4),
          "confirm the nominal voltage, phase to phase; the input has "
              + Figures.number(measuredKv, 4)
              + " kV");
    } else {
      String seen =
          volts.isEmpty()
              ? ""
              : "; the input has " + Figures.volts(measuredKv * 1000) + ", so check its scale";
      placeholder(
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
    add("");
    add("# One entry for each kind of cable or line. Units may be _km, _mi or _kft (1000 ft).");
    add("conductors:");
    placeholder("  my-cable:", "sequence data from the data sheet or a line test");
    List<String> keys = List.of("r1_ohm_", "x1_ohm_", "r0_ohm_", "x0_ohm_", "c1_nf_", "c0_nf_");
    List<Double> perKm = List.of(0.16, 0.12, 0.8, 0.36, 240.0, 240.0);
    for (int i = 0; i < keys.size(); i++) {
      add(
          "    "
              + keys.get(i)
              + per
              + ": "
              + Figures.number(perKm.get(i) * (metric ? 1 : 0.3048), 2));
    }
    add("");
    add("turbine_types:");
    placeholder("  my-turbine:", "the turbine's rating and controls; delete it for a plain line");
    add("    rated_mw: 4");
    add("    current_limit_pu: 1.1");
    add("    ride_through_below_pu: 0.85");
    add("    k1: 2", "reactive current for each unit of voltage dip");
    add("    k2: 0", "negative-sequence current for each unit of negative-sequence voltage");
    add("    transformer_x_pu: 0.08");
    add("");
  }

  private void feeder(int index) {
    StarterFeeder feeder = feeders.get(index);
    add("  - name: F" + (index + 1), "what the operators call it");
    measurement("currents", feeder.currents(), "[1, 2, 3]");
    if (index == 0) {
      add("      # invert: true", "if the CTs' positive direction is towards the bus");
    }
    measurement("voltages", feeder.voltages(), "[5, 6, 7]");
    if (index == 0) {
      add("    # Each run of cable or line, outwards from 'bus'. Or name a sheet with these four");
      add("    # columns, as in 'sections: sections.csv'.");
    }
    add("    sections:");
    String length = unit == LengthUnit.KM ? "length_km: 1" : "length_ft: 3000";
    placeholder(
        "      - {from: bus, to: T1, " + length + ", conductor: my-cable}", "the real sections");
    placeholder("    turbines:", "list every turbine, or leave it empty for a plain line");
    add("      # - {at: T1, type: my-turbine}");
    if (index == 0) {
      add("    # A grounding transformer on the feeder's side of the CTs:");
      add("    # grounding: [{at: bus, r0_ohm: 5, x0_ohm: 45}]");
    }
  }

  private void measurement(String key, Optional<Choice> found, String usualPositions) {
    add("    " + key + ":");
    if (found.isPresent()) {
      channels(found.get());
    } else if (!listings.isEmpty()
        && listings.stream().allMatch(listing -> listing.kind() == Kind.RECORD)) {
      placeholder(
          "      # record_channels: " + usualPositions,
          "no three phase " + key + " were found in the record");
    } else {
      placeholder("      sv_id: \"MU01\"", "the stream's svID, as 'faultline inspect' shows it");
      add("      positions: " + usualPositions, "of phases A, B and C in the dataset");
    }
  }

  private void channels(Choice choice) {
    Listing listing = choice.listing();
    String key = listing.kind() == Kind.RECORD ? "record_channels: " : "positions: ";
    if (listing.kind() == Kind.RECORD) {
      proposal(key, choice, names(listing, choice.set()), choice.others().isEmpty());
      return;
    }
    Channel first = listing.channel(choice.set().get(0));
    add("      sv_id: " + quoted(listing.name()));
    proposal(
        key,
        choice,
        listing.layout().basis(),
        listing.layout().certain() && choice.others().isEmpty());
    if (first.float32()) {
      add("      encoding: float32");
    }
    String origin =
        listing.kind() == Kind.SCL
            ? first.remark()
            : first.float32() ? "assumed" : "the 9-2LE default";
    add(
        "      scale: " + Figures.number(Math.min(Math.max(first.scale(), 1e-12), 1e9), 9),
        "primary " + first.unit() + " a count: " + origin);
  }

  private void proposal(String key, Choice choice, String basis, boolean certain) {
    if (certain) {
      add("      " + key + choice.set(), basis);
    } else {
      placeholder(
          "      " + key + choice.set(), "confirm that these are the feeder's (" + basis + ")");
    }
    choice.others().stream()
        .limit(MOST_ALTERNATIVES)
        .forEach(
            other ->
                add(
                    "      # " + key + other,
                    choice.listing().kind() == Kind.STREAM
                        ? "or these"
                        : "or " + names(choice.listing(), other)));
  }

  private static String names(Listing listing, List<Integer> set) {
    return set.stream()
        .map(number -> listing.channel(number).name())
        .collect(Collectors.joining(", "));
  }

  /** Text from the wire stays one YAML string, whatever it holds. */
  private static String quoted(String text) {
    return text.codePoints()
        .mapToObj(
            c ->
                isPlain(c) && c != '"' && c != '\\'
                    ? Character.toString(c)
                    : "\\U%08x".formatted(c))
        .collect(Collectors.joining("", "\"", "\""));
  }

  private static boolean isPlain(int c) {
    return (c >= ' ' && c <= '~') || Character.isLetterOrDigit(c);
  }

  private void placeholder(String line, String advice) {
    add(line, PLACEHOLDER + ": " + advice);
  }

  private void add(String line, String comment) {
    lines.add(
        "%-32s  # %s".formatted(line, Plain.line(comment).replaceAll("[\\p{Cn}\\p{Cs}]", "?")));
  }

  private void add(String line) {
    lines.add(line);
  }
}
