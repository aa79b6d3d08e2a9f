package io.faultline.ingest.stream;

import io.faultline.ingest.ChannelMap;
import io.faultline.ingest.FeederInput;
import io.faultline.ingest.SampleSink;
import io.faultline.ingest.sv.SvDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;

/** The streams that a site uses and the feeders that they serve, for one input. */
final class Subscriptions {
  private static final double LE_AMPERES = 0.001;
  private static final double LE_VOLTS = 0.01;

  /** The site's streams take the first numbers. */
  final StreamTable table = new StreamTable();

  final Stream[] streams;

  /** The feeders whose streams can be read at all. */
  final List<FeederJoin> joins = new ArrayList<>();

  /** Why each of the others cannot, by name. */
  final Map<String, String> unreadable = new LinkedHashMap<>();

  Subscriptions(List<FeederInput> inputs, double nominalHz, boolean testMode, SampleSink sink) {
    Map<String, Stream> byId = new LinkedHashMap<>();
    wanted(inputs)
        .forEach(
            (svId, positions) -> {
              byte[] name = svId.getBytes(StandardCharsets.UTF_8);
              table.number(name, 0, name.length);
              int[] channels = positions.stream().mapToInt(position -> position - 1).toArray();
              byId.put(svId, new Stream(svId, channels, nominalHz));
            });
    streams = byId.values().toArray(Stream[]::new);
    for (int feeder = 0; feeder < inputs.size(); feeder++) {
      FeederInput input = inputs.get(feeder);
      if (!unreadable.containsKey(input.name())) {
        PhaseReader currents = phases(byId, input.currents(), LE_AMPERES, testMode);
        PhaseReader voltages = phases(byId, input.voltages(), LE_VOLTS, testMode);
        joins.add(new FeederJoin(feeder, input.name(), currents, voltages, nominalHz, sink));
      }
    }
  }

  private static PhaseReader phases(
      Map<String, Stream> byId, ChannelMap map, double leScale, boolean testMode) {
    return new PhaseReader(Objects.requireNonNull(byId.get(map.svId())), map, leScale, testMode);
  }

  private Map<String, SortedSet<Integer>> wanted(List<FeederInput> inputs) {
    Map<String, SortedSet<Integer>> wanted = new LinkedHashMap<>();
    for (FeederInput input : inputs) {
      for (ChannelMap map : List.of(input.currents(), input.voltages())) {
        String svId = map.svId();
        if (svId == null) {
          unreadable.put(input.name(), "the site file names no stream for it. Add sv_id.");
        } else if (svId.getBytes(StandardCharsets.UTF_8).length > SvDecoder.MAX_SV_ID_BYTES) {
          unreadable.put(input.name(), "its sv_id is longer than any stream's can be.");
        } else if (!wanted.containsKey(svId) && wanted.size() == ProcessBus.MAX_STREAMS) {
          unreadable.put(
              input.name(), "the site uses more than " + ProcessBus.MAX_STREAMS + " streams.");
        } else {
          wanted.computeIfAbsent(svId, id -> new TreeSet<>()).addAll(map.positions());
        }
      }
    }
    return wanted;
  }
}
