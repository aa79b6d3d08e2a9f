package io.faultline.ops.replay;

import io.faultline.ingest.capture.CaptureFile;
import io.faultline.ingest.comtrade.ComtradeFormat;
import io.faultline.ingest.file.InputFile;
import io.faultline.ingest.record.RecordFormat;
import io.faultline.ingest.scl.SclFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A file, and what it turns out to be. Every command tells files apart here. */
public sealed interface Input {
  /** A new format of record takes one more entry. */
  List<RecordFormat> RECORD_FORMATS = List.of(new ComtradeFormat());

  InputFile file();

  /** Frames from a process bus. */
  record Capture(InputFile file) implements Input {}

  /** A relay's or a recorder's record, or one of its files. */
  record Relay(InputFile file, RecordFormat format) implements Input {}

  /** The configuration of a station, which holds no samples. */
  record Scl(InputFile file) implements Input {}

  /** What a file begins with counts for more than its name. */
  static Input of(Path path) {
    InputFile file = InputFile.of(path);
    // A pipe can be read only once, and only a capture can come through one.
    boolean plain = Files.isRegularFile(path);
    if (plain && CaptureFile.isCapture(path)) {
      return new Capture(file);
    }
    for (RecordFormat format : RECORD_FORMATS) {
      if (format.recognises(file)) {
        return new Relay(file, format);
      }
    }
    return plain && SclFile.isXml(path) ? new Scl(file) : new Capture(file);
  }
}
