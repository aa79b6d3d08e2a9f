package io.faultline.ingest.comtrade;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.faultline.ingest.InputException;
import io.faultline.ingest.text.SavedText;
import io.faultline.ingest.text.SmallFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A record on disk. Its samples are streamed, so its length costs no memory. */
public final class ComtradeRecord {
  /** Beyond this, a value is corrupt: no power system has a teravolt. */
  private static final double LARGEST_VALUE = 1e12;

  /** After a longer run of lost rows, the waveform starts afresh. */
  private static final int MOST_ROWS_FILLED = 16;

  private final RecordFiles files;
  private final Configuration config;
  private final double nominalHz;
  private final Contents contents;

  private ComtradeRecord(
      RecordFiles files, Configuration config, double nominalHz, Consumer<String> warnings)
      throws InputException {
    this.files = files;
    this.config = config;
    this.nominalHz = nominalHz;
    ContentsScan scan = new ContentsScan(config, nominalHz);
    try (Rows rows = rows(files, config)) {
      contents = scan.scan(rows, files.dataFile().toString());
    } catch (IOException e) {
      throw SmallFile.unreadable(files.dataFile(), e);
    }
    scan.warnings().forEach(warning -> warnings.accept(files.dataFile() + ": " + warning));
  }

  /**
   * Reads the configuration and counts the rows.
   *
   * @param file a .cfg, its .dat, or a .cff
   * @param nominalHz decides which rates are too slow to be a waveform
   * @param encoding of the names; null to work it out
   */
  public static ComtradeRecord open(
      Path file, double nominalHz, @Nullable Charset encoding, Consumer<String> warnings)
      throws InputException {
    RecordFiles files = RecordFiles.find(file, encoding);
    Configuration config =
        ConfigParser.parse(
            files.config().text(), files.configFile().toString(), files.linesBefore(), warnings);
    return new ComtradeRecord(files, config, nominalHz, warnings);
  }

  public Configuration configuration() {
    return config;
  }

  public Contents contents() {
    return contents;
  }

  /** The configuration's text, with the encoding in which it was read. */
  public SavedText text() {
    return files.config();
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
    try (Rows rows = rows(files, config)) {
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
      throw SmallFile.unreadable(files.dataFile(), e);
    }
  }

  private static Rows rows(RecordFiles files, Configuration config)
      throws IOException, InputException {
    String name = files.dataFile().toString();
    BufferedInputStream in =
        new BufferedInputStream(Files.newInputStream(files.dataFile()), 1 << 16);
    try {
      in.skipNBytes(files.dataOffset());
      if (config.format() != DataFormat.ASCII) {
        return new BinaryRows(in, name, config);
      }
      in.mark(128);
      Charset charset = SavedText.marked(in.readNBytes(128)).orElse(ISO_8859_1);
      in.reset();
      return new AsciiRows(new InputStreamReader(in, charset), name, config);
    } catch (IOException | InputException e) {
      in.close();
      throw e;
    }
  }
}
