package io.faultline.ops.commission;

import io.faultline.ingest.record.Quantity;
import io.faultline.ingest.scl.SclFile;
import io.faultline.ingest.scl.SclStream;
import io.faultline.ops.commission.Listing.Layout;
import io.faultline.ops.commission.Listing.ListedChannel;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Describes a stream that an SCL file declares. */
final class SclListings {
  static final String NOMINAL_KV = "voltage_kv";

  private static final int MOST_NAMED = 8;

  private SclListings() {}

  static Listing of(SclStream stream, SclFile scl, String source) {
    List<SclStream.DatasetValue> all = stream.channels();
    boolean labelled = all.stream().anyMatch(channel -> channel.phase().equals("B"));
    List<List<Integer>> currents = sets(all, Quantity.CURRENT);
    boolean reordered =
        !labelled
            && currents.stream()
                .anyMatch(set -> set.get(0) > set.get(1) || set.get(1) > set.get(2));
    Layout layout =
        new Layout(
            currents,
            sets(all, Quantity.VOLTAGE),
            labelled
                ? "from the SCL file"
                : "from the SCL file, with the phases in the order of their nodes' numbers",
            stream.warnings().isEmpty() && !reordered);
    double rateHz =
        stream.rate() == 0
            ? Double.NaN
            : stream.rate() * (stream.perCycle() ? scl.frequencyHz() : 1);
    return new Listing(
        source,
        Listing.Origin.SCL,
        stream.svId(),
        0,
        rateHz,
        scl.frequencyHz(),
        summary(stream),
        facts(stream, scl),
        all.stream().map(SclListings::channel).toList(),
        layout,
        stream.warnings().stream()
            .map(warning -> source + ": stream " + stream.svId() + ": " + warning)
            .toList());
  }

  /** The first A goes with the first B and the first C, wherever they stand. */
  private static List<List<Integer>> sets(List<SclStream.DatasetValue> all, Quantity quantity) {
    List<Integer> own =
        IntStream.rangeClosed(1, all.size())
            .filter(n -> all.get(n - 1).quantity() == quantity)
            .boxed()
            .toList();
    List<List<Integer>> phases =
        Stream.of("A", "B", "C")
            .map(phase -> own.stream().filter(n -> all.get(n - 1).phase().equals(phase)).toList())
            .toList();
    int labelled = phases.stream().mapToInt(List::size).min().orElse(0);
    if (labelled > 0) {
      return IntStream.range(0, labelled)
          .mapToObj(set -> phases.stream().map(phase -> phase.get(set)).toList())
          .toList();
    }
    // Unlabelled channels come in fours, with a neutral, where their number allows; else in threes.
    int stride = own.size() % 4 == 0 ? 4 : 3;
    return IntStream.range(0, own.size() / stride)
        .mapToObj(
            set ->
                own.subList(set * stride, (set + 1) * stride).stream()
                    .sorted(Comparator.comparingInt(n -> all.get(n - 1).instance()))
                    .limit(3)
                    .toList())
        .toList();
  }

  /** A warning for each svID that several control blocks use. */
  static List<String> sharedIds(SclFile scl) {
    Map<String, List<String>> users = new LinkedHashMap<>();
    scl.streams()
        .forEach(s -> users.computeIfAbsent(s.svId(), id -> new ArrayList<>()).add(s.ied()));
    return users.entrySet().stream()
        .filter(id -> id.getValue().size() > 1)
        .map(
            id ->
                "%d streams share the svID '%s' (from %s), so they cannot be told apart, and count as one. Give each its own smvID."
                    .formatted(
                        id.getValue().size(),
                        id.getKey(),
                        id.getValue().stream()
                            .distinct()
                            .limit(MOST_NAMED)
                            .collect(Collectors.joining(", "))))
        .toList();
  }

  private static ListedChannel channel(SclStream.DatasetValue channel) {
    boolean given = !Double.isNaN(channel.scale()) && !channel.float32();
    return new ListedChannel(
        channel.name(),
        channel.quantity(),
        StreamListings.unit(channel.quantity()),
        given ? channel.scale() : StreamListings.usualScale(channel.quantity(), channel.float32()),
        channel.float32(),
        Optional.empty(),
        given
            ? "given in the file"
            : channel.float32() ? "FLOAT32" : "none given, so the 9-2LE default");
  }

  private static List<String> summary(SclStream stream) {
    List<String> parts = new ArrayList<>(List.of("IED " + stream.ied()));
    if (!stream.mac().isEmpty()) {
      parts.add("to " + stream.mac());
    }
    if (!stream.appId().isEmpty()) {
      parts.add("APPID 0x" + stream.appId());
    }
    if (!stream.vlan().isEmpty()) {
      parts.add("VLAN 0x" + stream.vlan());
    }
    if (stream.perCycle() && stream.rate() > 0) {
      parts.add(stream.rate() + " samples a cycle");
    }
    return List.of(String.join(", ", parts));
  }

  private static Map<String, Object> facts(SclStream stream, SclFile scl) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("ied", stream.ied());
    if (!stream.mac().isEmpty()) {
      facts.put("mac", stream.mac());
    }
    Map<String, String> numbers = Map.of("app_id", stream.appId(), "vlan", stream.vlan());
    for (String key : List.of("app_id", "vlan")) {
      String hexadecimal = numbers.getOrDefault(key, "");
      if (hexadecimal.matches("\\p{XDigit}{1,4}")) {
        facts.put(key, Integer.parseInt(hexadecimal, 16));
      }
    }
    if (stream.perCycle() && stream.rate() > 0) {
      facts.put("samples_per_cycle", stream.rate());
    }
    if (!Double.isNaN(scl.voltageKv())) {
      facts.put(NOMINAL_KV, scl.voltageKv());
    }
    return facts;
  }
}
