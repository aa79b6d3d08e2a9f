package io.faultline.ingest.record;

import io.faultline.ingest.InputException;
import io.faultline.ingest.file.InputFile;
import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One way in which relays and recorders write a record. */
public interface RecordFormat {
  /** Whether the file is such a record, or a part of one. */
  boolean recognises(InputFile file);

  /** Those of the record's files that are there, led by the one that stands for the whole. */
  default List<InputFile> parts(InputFile file) {
    return List.of(file);
  }

  /**
   * Reads what the record says of itself.
   *
   * @param encoding of its names; null to work it out
   * @param warnings each starts with the name of its file
   */
  RecordSource open(InputFile file, @Nullable Charset encoding, Consumer<String> warnings)
      throws InputException;
}
