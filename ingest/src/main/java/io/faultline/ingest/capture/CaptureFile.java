package io.faultline.ingest.capture;

import io.faultline.ingest.InputException;
import io.faultline.ingest.file.InputFile;
import io.faultline.ingest.file.SmallFile;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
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

  /** Whether a file's first bytes, once unpacked, are those of a capture. */
  public static boolean beginsLikeOne(byte[] head) {
    int magic = head.length < 4 ? 0 : Integer.reverseBytes(ByteBuffer.wrap(head).getInt());
    return magic == PcapngReader.SECTION || PcapReader.startsWith(magic);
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

  /** The same for a file that may be in an archive. */
  public static long read(
      InputFile file, FrameSink sink, Consumer<String> warnings, DoubleConsumer progress)
      throws InputException {
    try {
      return file.isInArchive()
          ? read(file.open(), file.toString(), sink, warnings)
          : read(file.path(), sink, warnings, progress);
    } catch (IOException e) {
      throw SmallFile.unreadable(file.toString(), e);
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
    throw new InputException(
        name + ": not a pcap or pcapng capture. Check that it is the right file.");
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
