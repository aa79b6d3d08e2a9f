package io.faultline.ingest.file;

import io.faultline.ingest.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.ZipException;

/** Reads a whole file whose size has a limit. */
public final class SmallFile {
  private SmallFile() {}

  /** The bytes of {@code file}; {@code kind}, such as "a site file", is for the messages. */
  public static byte[] read(Path file, int limitMib, String kind) throws InputException {
    if (Files.isDirectory(file)) {
      throw new InputException(file + " is a folder. Name " + kind + ".");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return read(in, file.toString(), limitMib, kind);
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    }
  }

  /** The same for a file that may be packed. */
  public static byte[] read(InputFile file, int limitMib, String kind) throws InputException {
    try (InputStream in = file.open()) {
      return read(in, file.toString(), limitMib, kind);
    } catch (IOException e) {
      throw unreadable(file.toString(), e);
    }
  }

  private static byte[] read(InputStream in, String file, int limitMib, String kind)
      throws IOException, InputException {
    byte[] bytes = in.readNBytes((limitMib << 20) + 1);
    if (bytes.length > limitMib << 20) {
      throw new InputException(
          "%s is larger than %d MiB, the limit for %s. Check that it is the right file."
              .formatted(file, limitMib, kind));
    }
    return bytes;
  }

  /** A failure to read any file, in plain words. */
  public static InputException unreadable(String file, IOException cause) {
    return new InputException(file + ": " + why(cause), cause);
  }

  /** The same without the name of the file. */
  public static String why(IOException cause) {

    if (cause instanceof NoSuchFileException) {
      return "there is no such file. Check the name and the folder.";
    } else if (cause instanceof AccessDeniedException) {
      return "permission to read it was denied. Check its owner and mode.";
    } else if (cause instanceof Unpacked.TooLarge) {
      return cause.getMessage() + ". If it is the right file, unpack it first.";
    } else if (cause instanceof ZipException || cause instanceof EOFException) {
      return "it is damaged or cut short. Copy it again.";
    } else {
      return "it cannot be read (" + cause.getMessage() + "). Check the file and the disk.";
    }
  }
}
