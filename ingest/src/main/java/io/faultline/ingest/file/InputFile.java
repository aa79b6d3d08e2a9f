package io.faultline.ingest.file;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;

/** A file that may hold an input. Its {@code toString} is its name in messages and events. */
public interface InputFile {
  static InputFile of(Path path) {
    return new DiskFile(path);
  }

  /** The file on disk: itself, or the archive that holds it. */
  Path path();

  /** Its own name, without any folder or {@code .gz}. */
  String fileName();

  /** Its bytes, unpacked if they are gzipped. */
  InputStream open() throws IOException;

  /** Its first bytes; none when it cannot be read. */
  default byte[] head() {
    try (InputStream in = open()) {
      return in.readNBytes(4096);
    } catch (IOException e) {
      return new byte[0];
    }
  }

  default boolean isInArchive() {
    return false;
  }

  /** The file beside this one that has the same name and another extension, in any letter case. */
  Optional<InputFile> partner(String extension);

  /** The name up to and including the dot before the extension. */
  default String stem() {
    return fileName().substring(0, fileName().lastIndexOf('.') + 1);
  }

  /** In lower case; empty when there is none. */
  default String extension() {
    return stem().isEmpty() ? "" : fileName().substring(stem().length()).toLowerCase(Locale.ROOT);
  }
}
