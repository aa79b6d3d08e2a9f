package io.faultline.ingest.record;

import io.faultline.ingest.InputException;
import io.faultline.ingest.text.SavedText;
import io.faultline.ingest.text.SmallFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** A record on disk. Its samples are streamed, so its length costs no memory. */
public final class RelayRecord {
  /** Beyond this, a value is corrupt: no power system has a teravolt. */
  private static final double LARGEST_VALUE = 1e12;

  /** After a longer run of lost rows, the waveform starts afresh. */
  private static final int MOST_ROWS_FILLED = 16;

  private final RecordSource source;
  private final Configuration config;
  private final double nominalHz;
  private final Contents contents;

  /**
   * Counts the rows.
   *
   * @param nominalHz decides which rates are too slow to be a waveform
   */
  public RelayRecord(RecordSource source, double nominalHz, Consumer<String> warnings)
      throws InputException {
    this.source = source;
    this.nominalHz = nominalHz;
    config = source.config();
    ContentsScan scan = new ContentsScan(config, nominalHz);
    try (Rows rows = source.rows().open()) {
      contents = scan.scan(rows, source.dataName());
    } catch (IOException e) {
      throw SmallFile.unreadable(source.dataName(), e);
    }
    scan.warnings().forEach(warning -> warnings.accept(source.dataName() + ": " + warning));
  }

  public Configuration configuration() {
    return config;
  }

  public Contents contents() {
    return contents;
  }

  /** The configuration's text, with the encoding in which it was read. */
  public SavedText text() {
    return source.text();
  }

  /** How many values each analog channel lacks. */
  public long[] missingValues() throws InputException {
    long[] missing = new long[config.analogs().size()];
    forEachRow(
        config.analogs(),
        (timeline, row) -> {
          for (int c = 0; c < row.length; c++) {
            missing[c] += Double.isNaN(row[c]) ? 1 : 0;
          }
          return true;
        });
    return missing;
  }

  /**
   * The start of the first waveform at a uniform rate, by channel and then by sample, in primary
   * values; NaN is a missing value.
   */
  public double[][] start(double rateHz, int mostSamples) throws InputException {
    List<double[]> instants = new ArrayList<>();
    Resampler resampler =
        new Resampler(
            config.analogs(),
            rateHz,
            contents.longestStepS(),
            (timeS, values, first) -> instants.add(values.clone()));
    forEachRow(
        config.analogs(),
        (timeline, row) -> {
          if (!carriesOn(timeline)) {
            resampler.flush();
          }
          boolean wanted =
              instants.size() < mostSamples && (carriesOn(timeline) || instants.isEmpty());
          if (wanted) {
            feed(resampler, timeline, row);
          }
          return wanted;
        });
    resampler.flush();
    double[][] channels = new double[config.analogs().size()][];
    Arrays.setAll(
        channels,
        c -> instants.stream().limit(mostSamples).mapToDouble(values -> values[c]).toArray());
    return channels;
  }

  /** Sends every stretch of waveform of {@code channels} to {@code output}. */
  void resample(List<AnalogChannel> channels, double rateHz, Resampler.Output output)
      throws InputException {
    Resampler resampler = new Resampler(channels, rateHz, contents.longestStepS(), output);
    forEachRow(
        channels,
        (timeline, row) -> {
          if (!carriesOn(timeline)) {
            resampler.flush();
          }
          feed(resampler, timeline, row);
          return true;
        });
    resampler.flush();
  }

  private static boolean carriesOn(Timeline timeline) {
    return timeline.follows && timeline.isWaveform && timeline.lostBefore <= MOST_ROWS_FILLED;
  }

  private static void feed(Resampler resampler, Timeline timeline, double[] row) {
    if (timeline.isWaveform) {
      resampler.addMissing(carriesOn(timeline) ? (int) timeline.lostBefore : 0, timeline.timeS);
      resampler.add(timeline.timeS, row);
    }
  }

  @FunctionalInterface
  private interface RowVisitor {
    /** Returns whether to go on. */
    boolean visit(Timeline timeline, double[] row);
  }

  private void forEachRow(List<AnalogChannel> channels, RowVisitor visitor) throws InputException {
    Timeline timeline = new Timeline(config, nominalHz);
    double[] row = new double[channels.size()];
    try (Rows rows = source.rows().open()) {
      boolean more = true;
      while (more && rows.next()) {
        if (timeline.advance(rows.number(), rows.stamp())) {
          for (int c = 0; c < row.length; c++) {
            AnalogChannel channel = channels.get(c);
            double value = channel.gain() * rows.stored(channel) + channel.offset();
            row[c] = Math.abs(value) < LARGEST_VALUE ? value : Double.NaN;
          }
          more = visitor.visit(timeline, row);
        }
      }
    } catch (IOException e) {
      throw SmallFile.unreadable(source.dataName(), e);
    }
  }
}
