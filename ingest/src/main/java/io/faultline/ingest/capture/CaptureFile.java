package io.faultline.ingest.capture;

import io.faultline.ingest.InputException;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Reads pcap and pcapng, gzipped or not, in constant memory and without libpcap. */
public final class CaptureFile {
  /** The largest frame, as in libpcap. */
  public static final int MAX_FRAME_BYTES = 262_144;

  private static final int GZIP_BUFFER_BYTES = 65_536;

  private CaptureFile() {}

  /** Whether the file begins like a capture, whatever its name. */
  public static boolean isCapture(Path file) {
    try (InputStream raw = Files.newInputStream(file);
        InputStream in = unzipped(raw)) {
      ByteSource source = new ByteSource(in, () -> {});
      source.need(4);
      return source.i32(0) == PcapngReader.SECTION || PcapReader.startsWith(source.i32(0));
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * Gives each frame to the sink. A file that is cut short or damaged is used as far as it goes.
   *
   * @param warnings takes messages that name the file
   * @param progress takes the fraction that has been read, every few thousand frames
   * @return the number of frames
   */
  public static long read(
      Path file, FrameSink sink, Consumer<String> warnings, DoubleConsumer progress)
      throws InputException {
    try (FileInputStream in = new FileInputStream(file.toFile())) {
      long size = Files.isRegularFile(file) ? Files.size(file) : 0;
      Runnable onRead = size == 0 ? () -> {} : () -> report(in, size, progress);
      return read(in, file.toString(), sink, warnings, onRead);
    } catch (FileNotFoundException e) {
      throw new InputException(file + ": " + whyUnopened(file), e);
    } catch (IOException e) {
      throw new InputException(file + ": cannot be read: " + e.getMessage(), e);
    }
  }

  /** The same without progress. */
  public static long read(Path file, FrameSink sink, Consumer<String> warnings)
      throws InputException {
    return read(file, sink, warnings, fraction -> {});
  }

  /** The same for a stream, which is closed. */
  public static long read(InputStream in, String name, FrameSink sink, Consumer<String> warnings)
      throws InputException {
    return read(in, name, sink, warnings, () -> {});
  }

  private static long read(
      InputStream raw, String name, FrameSink sink, Consumer<String> warnings, Runnable onRead)
      throws InputException {
    long frames = 0;
    try (InputStream in = unzipped(raw)) {
      ByteSource source = new ByteSource(in, onRead);
      RecordReader reader = open(source, name);
      while (!source.atEnd()) {
        frames += reader.next(sink) ? 1 : 0;
      }
    } catch (EOFException e) {
      stopped(name, "is cut short", frames, warnings);
    } catch (RecordReader.Damaged | ZipException e) {
      stopped(name, "is damaged (" + e.getMessage() + ")", frames, warnings);
    } catch (IOException e) {
      throw new InputException(name + ": cannot be read: " + e.getMessage(), e);
    }
    return frames;
  }

  private static void stopped(String name, String why, long frames, Consumer<String> warnings)
      throws InputException {
    if (frames == 0) {
      throw new InputException(
          name + ": the capture " + why + " before its first frame. Copy or capture it again.");
    }
    warnings.accept(
        name + ": the capture " + why + " after frame " + frames + ", and was used up to there.");
  }

  private static RecordReader open(ByteSource source, String name)
      throws IOException, InputException {
    if (source.atEnd()) {
      throw new InputException(name + ": the file is empty. Copy or capture it again.");
    }
    source.need(4);
    int magic = source.i32(0);
    if (magic == PcapngReader.SECTION) {
      return new PcapngReader(source);
    }
    if (PcapReader.startsWith(magic)) {
      return new PcapReader(source);
    }
    throw new InputException(name + ": " + whyUnknown(magic));
  }

  private static String whyUnknown(int magic) {
    String archive =
        switch (Integer.reverseBytes(magic)) {
          case 0x504B0304 -> "zip";
          case 0x28B52FFD -> "zstd";
          case 0x04224D18 -> "lz4";
          case 0xFD377A58 -> "xz";
          case 0x377ABCAF -> "7z";
          default -> "";
        };
    return archive.isEmpty()
        ? "not a pcap or pcapng capture. Open it in Wireshark and save it as pcapng."
        : "packed with " + archive + ". Unpack it first: only gzip is read directly.";
  }

  private static String whyUnopened(Path file) {
    if (Files.isDirectory(file)) {
      return "a folder, where a capture was expected.";
    }
    return Files.exists(file)
        ? "no permission to read it. Check its owner and mode."
        : "no such file. Check the name and the folder.";
  }

  private static void report(FileInputStream in, long size, DoubleConsumer progress) {
    try {
      progress.accept(Math.min(1, (double) in.getChannel().position() / size));
    } catch (IOException e) {
      // The next read fails too, and says why.
    }
  }

  private static InputStream unzipped(InputStream raw) throws IOException {
    PushbackInputStream in = new PushbackInputStream(raw, 2);
    byte[] start = in.readNBytes(2);
    in.unread(start);
    boolean gzip = start.length == 2 && start[0] == 0x1F && start[1] == (byte) 0x8B;
    return gzip ? new GZIPInputStream(in, GZIP_BUFFER_BYTES) : in;
  }
}
