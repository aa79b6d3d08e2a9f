package io.faultline.ingest.file;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A file on disk. */
record DiskFile(Path path) implements InputFile {
  @Override
  public String fileName() {
    return Unpacked.name(String.valueOf(path.getFileName()));
  }

  @Override
  public InputStream open() throws IOException {
    // Opening a pipe would wait for its writer, and a record is read more than once.
    if (!Files.readAttributes(path, BasicFileAttributes.class).isRegularFile()) {
      throw new IOException("it is not a plain file");
    }
    return Unpacked.ifGzipped(Files.newInputStream(path));
  }

  @Override
  public Optional<InputFile> partner(String extension) {
    return byName(extension).or(() -> inAnyCase(stem() + extension)).map(DiskFile::new);
  }

  private Optional<Path> byName(String extension) {
    try {
      return Stream.of(extension, extension.toUpperCase(Locale.ROOT), extension + ".gz")
          .map(end -> path.resolveSibling(stem() + end))
          .filter(Files::isRegularFile)
          .findFirst();
    } catch (InvalidPathException notInThisLocale) {
      return Optional.empty(); // a listing of the folder still has it
    }
  }

  private Optional<Path> inAnyCase(String name) {
    try (Stream<Path> folder = Files.list(path.toAbsolutePath().resolveSibling("."))) {
      return folder
          .filter(other -> name.equalsIgnoreCase(new DiskFile(other).fileName()))
          .filter(Files::isRegularFile)
          .map(other -> path.resolveSibling(other.getFileName()))
          .findFirst();
    } catch (IOException | UncheckedIOException e) {
      return Optional.empty();
    }
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
