package io.faultline.ingest.record;

import io.faultline.ingest.ChannelMap;
import io.faultline.ingest.FeederInput;
import io.faultline.ingest.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One feeder's six channels in a record; {@code index} is the feeder's place in the site file. */
record FeederChannels(int index, FeederInput input, PhaseSet currents, PhaseSet voltages) {
  /**
   * The feeders that the record holds; each of the others gets a warning.
   *
   * @param only the one feeder to look for; null for all
   * @throws InputException when it holds none
   */
  static List<FeederChannels> match(
      Configuration config,
      List<FeederInput> feeders,
      @Nullable String only,
      String file,
      Consumer<String> warnings)
      throws InputException {
    if (config.device().equals(RecordReplay.STORED_EVENT_DEVICE) && config.analogs().size() == 6) {
      return List.of(stored(config, feeders, only, file));
    }
    ChannelChooser currents = new ChannelChooser(config, Quantity.CURRENT);
    ChannelChooser voltages = new ChannelChooser(config, Quantity.VOLTAGE);
    List<FeederChannels> found = new ArrayList<>();
    Map<String, List<String>> problems = new LinkedHashMap<>();
    for (int i = 0; i < feeders.size(); i++) {
      FeederInput feeder = feeders.get(i);
      if (only == null || only.equals(feeder.name())) {
        List<PhaseSet> sets = new ArrayList<>();
        choose(() -> currents.choose(feeder.currents(), feeder.name()), sets, feeder, problems);
        choose(() -> voltages.choose(feeder.voltages(), feeder.name()), sets, feeder, problems);
        if (sets.size() == 2) {
          found.add(new FeederChannels(i, feeder, sets.get(0), sets.get(1)));
        }
      }
    }
    boolean alone = only != null || feeders.size() == 1;
    List<FeederChannels> owners = alone ? found : owners(config, found, problems);
    List<String> messages =
        problems.entrySet().stream()
            .map(
                problem ->
                    file
                        + ": feeder "
                        + String.join(", ", problem.getValue())
                        + ": "
                        + problem.getKey())
            .toList();
    if (owners.isEmpty()) {
      throw new InputException(
          messages.isEmpty()
              ? "the site has no feeder '" + only + "'."
              : String.join("\n", messages));
    }
    messages.forEach(warnings);
    return owners;
  }

  /** A stored event is already mapped, scaled and turned the right way, and names its feeder. */
  private static FeederChannels stored(
      Configuration config, List<FeederInput> feeders, @Nullable String only, String file)
      throws InputException {
    for (int i = 0; i < feeders.size(); i++) {
      String name = feeders.get(i).name();
      boolean named = name.replaceAll("[,\\p{Cc}]", "_").strip().equals(config.station());
      if (only == null ? named || feeders.size() == 1 : only.equals(name)) {
        return new FeederChannels(
            i,
            new FeederInput(name, ChannelMap.leCurrents(name), ChannelMap.leVoltages(name)),
            PhaseSet.of(config.analogs().subList(0, 3)),
            PhaseSet.of(config.analogs().subList(3, 6)));
      }
    }
    throw new InputException(
        "%s is a stored event of the feeder '%s', which the site file does not have. If it was renamed, name it with --feeder."
            .formatted(file, config.station()));
  }

  @FunctionalInterface
  private interface Choice {
    PhaseSet make() throws InputException;
  }

  private static void choose(
      Choice choice, List<PhaseSet> sets, FeederInput feeder, Map<String, List<String>> problems) {
    try {
      sets.add(choice.make());
    } catch (InputException e) {
      problems
          .computeIfAbsent(String.valueOf(e.getMessage()), text -> new ArrayList<>())
          .add(feeder.name());
    }
  }

  /** One relay's currents belong to one feeder: on any other they would give a wrong place. */
  private static List<FeederChannels> owners(
      Configuration config, List<FeederChannels> found, Map<String, List<String>> problems) {
    List<FeederChannels> owners = new ArrayList<>();
    Map<PhaseSet, List<FeederChannels>> claims =
        found.stream()
            .collect(
                Collectors.groupingBy(
                    FeederChannels::currents, LinkedHashMap::new, Collectors.toList()));
    claims.forEach(
        (set, rivals) -> {
          int best = rivals.stream().mapToInt(rival -> rival.claim(config)).max().orElse(0);
          List<FeederChannels> top =
              rivals.stream().filter(rival -> rival.claim(config) == best).toList();
          if (best > 0 && top.size() == 1) {
            owners.add(top.get(0));
          } else {
            problems.put(
                "the record does not say whose currents "
                    + set.names()
                    + " are. Name the feeder with --feeder, or add under its 'currents:' alone in the site file:\n    record_channels: "
                    + set.numbers(),
                top.stream().map(rival -> rival.input().name()).toList());
          }
        });
    return owners;
  }

  /** How strongly the currents are tied to this feeder; 0 for not at all. */
  private int claim(Configuration config) {
    if (ChannelChooser.mentions(currents, input.name())) {
      return 3;
    } else if (ChannelChooser.mentions(config.station() + '\n' + config.device(), input.name())) {
      return 2;
    }
    return input.currents().recordChannels().isEmpty() ? 0 : 1;
  }
}
