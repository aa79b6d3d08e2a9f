package io.faultline.ingest.record;

import io.faultline.ingest.InputException;
import io.faultline.ingest.file.InputFile;
import io.faultline.ingest.text.SavedText;
import java.io.IOException;

/**
 * A record as its format hands it over.
 *
 * @param file the file that was named
 * @param dataName the name, for messages, of the file that holds the rows
 * @param text of its configuration, with the encoding in which it was read
 */
public record RecordSource(
    InputFile file, String dataName, Configuration config, SavedText text, Opener rows) {
  /** Starts a new pass over the rows. */
  @FunctionalInterface
  public interface Opener {
    Rows open() throws IOException, InputException;
  }
}
