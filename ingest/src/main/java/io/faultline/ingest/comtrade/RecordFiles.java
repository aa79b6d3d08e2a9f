package io.faultline.ingest.comtrade;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.faultline.ingest.InputException;
import io.faultline.ingest.file.InputFile;
import io.faultline.ingest.file.SmallFile;
import io.faultline.ingest.text.SavedText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The two parts of a record, in a pair of files or in one {@code .cff}.
 *
 * @param linesBefore the lines of {@code configFile} above the configuration
 * @param dataOffset the byte of {@code dataFile} at which the rows start
 */
record RecordFiles(
    InputFile configFile, SavedText config, int linesBefore, InputFile dataFile, long dataOffset) {
  private static final int MAX_CONFIG_MIB = 4;
  private static final Pattern MARKER =
      Pattern.compile(
          "(?i)--[^\\w\\r\\n]{0,9}file\\W{0,9}type\\W{0,9}([a-z]{3})[^\\r\\n]{0,99}(\\r\\r\\n|\\r\\n|\\r|\\n)");

  /** Whether this is one of the optional files that hold neither the configuration nor the rows. */
  static boolean isNotes(InputFile file) {
    return file.extension().equals("hdr") || file.extension().equals("inf");
  }

  static RecordFiles find(InputFile file, @Nullable Charset encoding) throws InputException {
    try {
      file.open().close();
      if (file.extension().equals("cff")) {
        return combined(file, encoding);
      }
      boolean isData = file.extension().equals("dat");
      InputFile configFile =
          isData || isNotes(file) ? partner(file, "cfg", "channel names, scales and rates") : file;
      byte[] config = SmallFile.read(configFile, MAX_CONFIG_MIB, "a COMTRADE configuration");
      InputFile dataFile = isData ? file : partner(file, "dat", "samples");
      return new RecordFiles(configFile, SavedText.decode(config, encoding), 0, dataFile, 0);
    } catch (IOException e) {
      throw SmallFile.unreadable(file.toString(), e);
    }
  }

  /** An encoding in which the start of a file has a fixed number of bytes to an ASCII letter. */
  private static Charset widthOf(byte[] start) {
    return SavedText.marked(start).filter(marked -> !marked.equals(UTF_8)).orElse(ISO_8859_1);
  }

  private static InputFile partner(InputFile file, String extension, String content)
      throws InputException {
    return file.partner(extension)
        .orElseThrow(
            () ->
                new InputException(
                    "%s: %s is missing, and it holds the record's %s. Put both files in one folder, under one name."
                        .formatted(file, file.stem() + extension, content)));
  }

  private static RecordFiles combined(InputFile file, @Nullable Charset encoding)
      throws IOException, InputException {
    byte[] head;
    try (InputStream in = file.open()) {
      head = in.readNBytes(MAX_CONFIG_MIB << 20);
    }
    Charset width = widthOf(head);
    String text = new String(head, width);
    Matcher marker = MARKER.matcher(text);
    int configStart = -1;
    int configEnd = -1;
    while (marker.find()) {
      if (configStart >= 0 && configEnd < 0) {
        configEnd = marker.start();
      } else if (marker.group(1).equalsIgnoreCase("cfg")) {
        configStart = marker.end();
      }
      if (configEnd >= 0 && marker.group(1).equalsIgnoreCase("dat")) {
        byte[] config = text.substring(configStart, configEnd).getBytes(width);
        return new RecordFiles(
            file,
            SavedText.decode(config, width.equals(ISO_8859_1) ? encoding : width),
            (int) text.substring(0, configStart).lines().count(),
            file,
            text.substring(0, marker.end()).getBytes(width).length);
      }
    }
    throw new InputException(
        "%s has no line '--- file type: %s ---' in its first %d MiB. It was cut short, or is not a combined COMTRADE file: export it again."
            .formatted(file, configStart < 0 ? "CFG" : "DAT", MAX_CONFIG_MIB));
  }
}
