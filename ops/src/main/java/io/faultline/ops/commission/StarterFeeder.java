package io.faultline.ops.commission;

import io.faultline.ingest.sv.SvDecoder;
import io.faultline.ops.commission.Listing.Origin;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The measurements that {@code init} proposes for one feeder; either may not have been found. */
record StarterFeeder(Optional<PhaseChoice> currents, Optional<PhaseChoice> voltages) {
  /**
   * One three-phase set of a stream or record.
   *
   * @param others the sets of the same kind that the user may want instead
   * @param measured its phasors, where an input had them
   */
  record PhaseChoice(
      Listing listing,
      List<Integer> set,
      List<List<Integer>> others,
      Optional<ThreePhase> measured) {}

  /** A feeder for each stream that has currents, and for each recorder. */
  static List<StarterFeeder> propose(List<Listing> listings) {
    // An SCL file knows a stream's layout better than its capture does.
    Map<List<Object>, Listing> distinct = new LinkedHashMap<>();
    for (Listing listing : listings) {
      boolean record = listing.kind() == Origin.RECORD;
      if (record || isUsableName(listing.name())) {
        distinct.merge(
            List.of(record, listing.name(), listing.facts().getOrDefault("device", "")),
            listing,
            (first, next) ->
                next.kind() == Origin.SCL && !next.channels().isEmpty() ? next : first);
      }
    }
    List<PhaseChoice> busVoltages =
        distinct.values().stream()
            .filter(listing -> listing.kind() != Origin.RECORD)
            .flatMap(listing -> choose(listing, listing.layout().voltages(), listings).stream())
            .sorted(Comparator.comparing(choice -> choice.measured().isEmpty()))
            .toList();
    List<StarterFeeder> feeders = new ArrayList<>();
    for (Listing listing : distinct.values()) {
      Optional<PhaseChoice> currents = choose(listing, listing.layout().currents(), listings);
      Optional<PhaseChoice> own = choose(listing, listing.layout().voltages(), listings);
      if (listing.kind() == Origin.RECORD) {
        feeders.add(new StarterFeeder(currents, own));
      } else if (currents.isPresent()) {
        feeders.add(new StarterFeeder(currents, voltages(own, busVoltages)));
      }
    }
    return feeders.isEmpty()
        ? List.of(new StarterFeeder(Optional.empty(), busVoltages.stream().findFirst()))
        : feeders;
  }

  /** Its record, or the stream of its currents. */
  Optional<Listing> listing() {
    return currents.or(() -> voltages).map(PhaseChoice::listing);
  }

  Optional<Listing> record() {
    return listing().filter(listing -> listing.kind() == Origin.RECORD);
  }

  /**
   * Negative while turbines generate, if the CTs are the right way round; NaN when not measured.
   */
  double megawattsIntoFeeder() {
    return currents
        .flatMap(PhaseChoice::measured)
        .flatMap(amps -> voltages.flatMap(PhaseChoice::measured).map(amps::power))
        .map(power -> power.getReal() / 1e6)
        .orElse(Double.NaN);
  }

  private static boolean isUsableName(String svId) {
    return !svId.isBlank()
        && svId.length() <= SvDecoder.MAX_SV_ID_BYTES
        && svId.chars().noneMatch(Character::isISOControl);
  }

  /** A stream's own voltages, unless they are dead and another stream's are live. */
  private static Optional<PhaseChoice> voltages(Optional<PhaseChoice> own, List<PhaseChoice> all) {
    boolean dead =
        own.filter(
                choice -> choice.listing().kind() == Origin.STREAM && choice.measured().isEmpty())
            .isPresent();
    Optional<PhaseChoice> best = all.stream().findFirst();
    return own.isEmpty() || (dead && best.flatMap(PhaseChoice::measured).isPresent()) ? best : own;
  }

  /** The first set that carries a wave, or else the first. */
  private static Optional<PhaseChoice> choose(
      Listing listing, List<List<Integer>> sets, List<Listing> all) {
    return sets.stream()
        .map(
            set ->
                new PhaseChoice(
                    listing,
                    set,
                    sets.stream().filter(other -> !other.equals(set)).toList(),
                    measured(listing, set, all)))
        .min(Comparator.comparing(choice -> choice.measured().isEmpty()));
  }

  /** For a stream from an SCL file, the phasors come from a capture of it, at the file's scale. */
  private static Optional<ThreePhase> measured(
      Listing listing, List<Integer> set, List<Listing> all) {
    if (listing.kind() != Origin.SCL) {
      return listing.phasors(set);
    }
    for (Listing seen : all) {
      if (seen.kind() == Origin.STREAM
          && seen.name().equals(listing.name())
          && seen.channels().size() == listing.channels().size()) {
        double factor = listing.channel(set.get(0)).scale() / seen.channel(set.get(0)).scale();
        return seen.phasors(set)
            .map(
                three ->
                    new ThreePhase(three.phases().stream().map(p -> p.multiply(factor)).toList()));
      }
    }
    return Optional.empty();
  }
}
