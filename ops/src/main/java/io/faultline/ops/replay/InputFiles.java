package io.faultline.ops.replay;

import io.faultline.ingest.capture.CaptureFile;
import io.faultline.ingest.file.InputFile;
import java.io.IOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Turns what was named on the command line into the files to play. */
public final class InputFiles {
  private static final int DEEPEST_FOLDER = 16;
  private static final Pattern CAPTURE_NAME = Pattern.compile(".*\\.(pcap|pcapng|cap)(\\.gz)?");

  private InputFiles() {}

  /**
   * Files as named, and folders as their captures and records in name order. A record that is named
   * by both its .cfg and its .dat is played once.
   */
  public static List<Input> expand(List<Path> named, Consumer<String> errors) {
    List<Input> inputs = new ArrayList<>();
    for (Path path : named) {
      (Files.isDirectory(path) ? inFolder(path, errors) : List.of(path))
          .forEach(file -> inputs.add(Input.of(file)));
    }
    Set<InputFile> files = inputs.stream().map(Input::file).collect(Collectors.toSet());
    inputs.removeIf(input -> input instanceof Input.Relay record && isLedByAnother(record, files));
    return inputs;
  }

  private static boolean isLedByAnother(Input.Relay record, Set<InputFile> files) {
    InputFile leader = record.format().parts(record.file()).get(0);
    return !leader.equals(record.file()) && files.contains(leader);
  }

  private static List<Path> inFolder(Path folder, Consumer<String> errors) {
    List<Path> found = new ArrayList<>();
    SimpleFileVisitor<Path> visitor =
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (attributes.isRegularFile() && isInput(file)) {
              found.add(file);
            }
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFileFailed(Path file, IOException problem) {
            errors.accept(file + ": cannot be listed. Check its permissions, and any link to it.");
            return FileVisitResult.CONTINUE;
          }
        };
    try {
      Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), DEEPEST_FOLDER, visitor);
    } catch (IOException problem) {
      errors.accept(folder + ": cannot be listed: " + problem.getMessage());
    }
    if (found.isEmpty()) {
      errors.accept(
          folder + ": holds no capture (.pcap, .pcapng) and no COMTRADE record (.cfg, .cff).");
    }
    return found.stream().sorted().toList();
  }

  /** A damaged capture counts by its name, so that it is reported and not passed over. */
  private static boolean isInput(Path file) {
    return !file.getFileName().toString().startsWith(".")
        && (Input.of(file) instanceof Input.Relay
            || CAPTURE_NAME.matcher(lowerCase(file)).matches()
            || CaptureFile.isCapture(file));
  }

  private static String lowerCase(Path file) {
    return file.toString().toLowerCase(Locale.ROOT);
  }
}
