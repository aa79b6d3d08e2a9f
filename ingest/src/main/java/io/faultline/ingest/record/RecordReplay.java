package io.faultline.ingest.record;

import io.faultline.ingest.ChannelMap;
import io.faultline.ingest.FeederInput;
import io.faultline.ingest.InputException;
import io.faultline.ingest.SampleSink;
import io.faultline.ingest.file.InputFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Plays a record into a {@link SampleSink}, as if it came from the process bus. */
public final class RecordReplay {
  /** The device name that marks a record of six channels as one of Faultline's stored events. */
  public static final String STORED_EVENT_DEVICE = "Faultline event";

  private final RelayRecord record;
  private final List<FeederPlayback> feeders = new ArrayList<>();
  private final double rateHz;
  private final Consumer<String> warn;

  private RecordReplay(
      RelayRecord record, List<FeederChannels> found, double nominalHz, Consumer<String> warn)
      throws InputException {
    this.record = record;
    this.warn = warn;
    rateHz = nominalHz * Resampler.perCycle(record.contents().rateHz(), nominalHz);
    for (FeederChannels feeder : found) {
      feeders.add(
          new FeederPlayback(feeder, record, record.load(feeder.channels()), nominalHz, rateHz));
    }
  }

  /**
   * Finds the feeders in a record, and mends what its recorder has clipped or filtered.
   *
   * @param only the name of the feeder that the record is of; null to work it out
   * @param warnings each starts with the name of its file
   * @throws InputException when the record cannot be read, or holds none of the feeders
   */
  public static RecordReplay of(
      RecordSource source,
      List<FeederInput> feeders,
      @Nullable String only,
      double nominalHz,
      Consumer<String> warnings)
      throws InputException {
    InputFile file = source.file();
    RelayRecord record = new RelayRecord(source, nominalHz, warnings);
    Optional<String> unusable = record.whyUnusable();
    if (unusable.isPresent()) {
      throw new InputException(file + ": " + unusable.get());
    }
    Configuration config = record.configuration();
    List<FeederChannels> found = FeederChannels.match(record, feeders, only, warnings);
    Consumer<String> warn = warning -> warnings.accept(file + ": " + warning);
    if (Math.abs(config.lineHz() - nominalHz) > 3) {
      warn.accept(
          String.format(
              Locale.ROOT,
              "the record says %.0f Hz and the site file %.0f Hz; the site file's frequency was used.",
              config.lineHz(),
              nominalHz));
    }
    for (FeederChannels feeder : found) {
      warnOfUnits(feeder.currents(), feeder.input().currents(), "amperes", warn);
      warnOfUnits(feeder.voltages(), feeder.input().voltages(), "volts", warn);
    }
    return new RecordReplay(record, found, nominalHz, warn);
  }

  private static void warnOfUnits(
      PhaseSet set, ChannelMap map, String unit, Consumer<String> warn) {
    if (map.recordScale() != 1) {
      return;
    }
    if (set.channels().stream().anyMatch(channel -> channel.quantity() == Quantity.OTHER)) {
      warn.accept(
          "the unit of "
              + set.names()
              + " is not known, and was taken as "
              + unit
              + ". If that is wrong, set record_scale in the site file.");
    } else if (set.channels().stream().anyMatch(channel -> !channel.ratioKnown())) {
      warn.accept(
          set.names()
              + " have no transformer ratio, and were taken as primary "
              + unit
              + ". If they are secondary, set record_scale to the ratio in the site file.");
    }
  }

  /** The feeders that the record holds. */
  public List<FeederPlayback> feeders() {
    return List.copyOf(feeders);
  }

  /**
   * Plays the record at a whole number of samples a cycle, from 64 up, and then ends each feeder.
   */
  public void play(SampleSink sink) throws InputException {
    List<FeederPlayback> raw = feeders.stream().filter(f -> f.filtered().isEmpty()).toList();
    Map<AnalogChannel, double[]> mended = new HashMap<>();
    raw.forEach(feeder -> mended.putAll(feeder.mended()));
    try {
      if (!raw.isEmpty()) {
        record.resample(
            raw.stream().flatMap(feeder -> feeder.channels().channels().stream()).toList(),
            mended,
            rateHz,
            (timeS, values, first) -> {
              for (int f = 0; f < raw.size(); f++) {
                raw.get(f).deliver(timeS, values, WindowPhasors.CHANNELS * f, first, sink);
              }
            });
      }
      for (FeederPlayback feeder : feeders) {
        feeder
            .filtered()
            .ifPresent(
                report ->
                    report.play(
                        rateHz,
                        (timeS, values, first) -> feeder.deliver(timeS, values, 0, first, sink)));
      }
    } finally {
      feeders.forEach(feeder -> feeder.end(sink));
    }
    for (FeederPlayback feeder : raw) {
      if (feeder.unusableS() > 0 && feeder.mended().isEmpty()) {
        warn.accept(
            String.format(
                Locale.ROOT,
                "feeder %s: missing values leave %.1f ms unusable.",
                feeder.channels().input().name(),
                1e3 * feeder.unusableS()));
      }
    }
  }
}
