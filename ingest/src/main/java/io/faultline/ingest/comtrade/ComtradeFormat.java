package io.faultline.ingest.comtrade;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.faultline.ingest.InputException;
import io.faultline.ingest.file.InputFile;
import io.faultline.ingest.file.SmallFile;
import io.faultline.ingest.record.Configuration;
import io.faultline.ingest.record.Configuration.Segment;
import io.faultline.ingest.record.RecordFormat;
import io.faultline.ingest.record.RecordSource;
import io.faultline.ingest.record.Rows;
import io.faultline.ingest.text.SavedText;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** COMTRADE of any revision, as a pair of files or as one {@code .cff}. */
public final class ComtradeFormat implements RecordFormat {
  @Override
  public boolean recognises(InputFile file) {
    return Set.of("cfg", "cff", "dat").contains(file.extension())
        || (RecordFiles.isNotes(file) && file.partner("cfg").isPresent());
  }

  @Override
  public List<InputFile> parts(InputFile file) {
    return file.extension().equals("cff")
        ? List.of(file)
        : Stream.of("cfg", "dat")
            .flatMap(
                end -> end.equals(file.extension()) ? Stream.of(file) : file.partner(end).stream())
            .toList();
  }

  @Override
  public RecordSource open(InputFile file, @Nullable Charset encoding, Consumer<String> warnings)
      throws InputException {
    RecordFiles files = RecordFiles.find(file, encoding);
    Configuration written =
        ConfigParser.parse(
            files.config().text(), files.configFile().toString(), files.linesBefore(), warnings);
    List<Segment> segments = written.segments();
    if (segments.size() > 1 && RateLines.areCounts(segments, countRows(files, written))) {
      segments = RateLines.fromCounts(segments);
      warnings.accept(
          files.configFile()
              + ": the number after each rate is a count of samples, where COMTRADE has the last sample's number. It was read as a count.");
    }
    Configuration config = written.timedBy(RateLines.inUse(segments), written.stampS());
    return new RecordSource(
        file, files.dataFile().toString(), config, files.config(), () -> rows(files, config));
  }

  private static long countRows(RecordFiles files, Configuration config) throws InputException {
    long count = 0;
    try (Rows rows = rows(files, config)) {
      while (rows.next()) {
        count++;
      }
    } catch (IOException e) {
      throw SmallFile.unreadable(files.dataFile().toString(), e);
    }
    return count;
  }

  private static Rows rows(RecordFiles files, Configuration config)
      throws IOException, InputException {
    String name = files.dataFile().toString();
    BufferedInputStream in = new BufferedInputStream(files.dataFile().open(), 1 << 16);
    try {
      in.skipNBytes(files.dataOffset());
      if (DataFormat.valueOf(config.format()) != DataFormat.ASCII) {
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
