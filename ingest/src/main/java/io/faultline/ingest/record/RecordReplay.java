package io.faultline.ingest.record;

import io.faultline.ingest.ChannelMap;
import io.faultline.ingest.FeederInput;
import io.faultline.ingest.InputException;
import io.faultline.ingest.Sample;
import io.faultline.ingest.SampleSink;
import io.faultline.ingest.file.InputFile;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Plays a record into a {@link SampleSink}, as if it came from the process bus. */
public final class RecordReplay {
  /** The device name that marks a record of six channels as one of Faultline's stored events. */
  public static final String STORED_EVENT_DEVICE = "Faultline event";

  private static final int CHANNELS = 6;

  private final List<FeederChannels> feeders;
  private final SampleSink sink;
  private final long startNs;
  private final Sample sample = new Sample();
  private final long[] incomplete;

  private RecordReplay(
      List<FeederChannels> feeders, Instant start, double rateHz, SampleSink sink) {
    this.feeders = feeders;
    this.sink = sink;
    startNs = start.getEpochSecond() * 1_000_000_000L + start.getNano();
    sample.rateHz = rateHz;
    incomplete = new long[feeders.size()];
  }

  /**
   * Plays the record at a whole number of samples a cycle, from 64 up, and then ends each feeder.
   *
   * @param only the name of the feeder that the record is of; null to work it out
   * @param warnings each starts with the name of its file
   * @throws InputException when the record cannot be read, or holds none of the feeders
   */
  public static void replay(
      RecordSource source,
      List<FeederInput> feeders,
      @Nullable String only,
      double nominalHz,
      SampleSink sink,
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
      doubtUnits(feeder.currents(), feeder.input().currents(), "amperes", warn);
      doubtUnits(feeder.voltages(), feeder.input().voltages(), "volts", warn);
    }
    double rateHz = nominalHz * Resampler.perCycle(record.contents().rateHz(), nominalHz);
    new RecordReplay(found, config.start(), rateHz, sink).play(record, warn);
  }

  private static void doubtUnits(PhaseSet set, ChannelMap map, String unit, Consumer<String> warn) {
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

  private void play(RelayRecord record, Consumer<String> warn) throws InputException {
    List<AnalogChannel> channels =
        feeders.stream()
            .flatMap(feeder -> Stream.of(feeder.currents(), feeder.voltages()))
            .flatMap(set -> set.channels().stream())
            .toList();
    try {
      record.resample(channels, sample.rateHz, this::deliver);
    } finally {
      for (FeederChannels feeder : feeders) {
        sample.feeder = feeder.index();
        sample.flags = Sample.END;
        sink.accept(sample);
      }
    }
    for (int f = 0; f < incomplete.length; f++) {
      if (incomplete[f] > 0) {
        warn.accept(
            String.format(
                Locale.ROOT,
                "feeder %s: missing values leave %.1f ms unusable.",
                feeders.get(f).input().name(),
                1e3 * (double) incomplete[f] / sample.rateHz));
      }
    }
  }

  private void deliver(double timeS, double[] values, boolean first) {
    for (int f = 0; f < feeders.size(); f++) {
      FeederChannels feeder = feeders.get(f);
      double amperes = factor(feeder.input().currents());
      double volts = factor(feeder.input().voltages());
      int at = CHANNELS * f;
      sample.feeder = feeder.index();
      sample.flags = first ? Sample.RESTART : 0;
      sample.timeNs = startNs + Math.round(timeS * 1e9);
      sample.newestNs = sample.timeNs;
      sample.ia = present(amperes * values[at]);
      sample.ib = present(amperes * values[at + 1]);
      sample.ic = present(amperes * values[at + 2]);
      sample.va = present(volts * values[at + 3]);
      sample.vb = present(volts * values[at + 4]);
      sample.vc = present(volts * values[at + 5]);
      incomplete[f] += (sample.flags & Sample.BAD_QUALITY) == 0 ? 0 : 1;
      sink.accept(sample);
    }
  }

  private static double factor(ChannelMap map) {
    return map.invert() ? -map.recordScale() : map.recordScale();
  }

  private double present(double value) {
    if (Double.isNaN(value)) {
      sample.flags |= Sample.BAD_QUALITY;
      return 0;
    }
    return value;
  }
}
