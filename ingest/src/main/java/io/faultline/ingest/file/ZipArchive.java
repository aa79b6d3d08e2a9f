package io.faultline.ingest.file;

import io.faultline.ingest.InputException;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** The files in a zip archive. They are read in place, so their names never reach the disk. */
public final class ZipArchive {
  private static final int MAX_FILES = 2000;
  private static final int MAX_TOTAL_MIB = 1024;

  /** What zip programs used before UTF-8. Every byte is a letter in it. */
  private static final Charset OLD_NAMES = Charset.forName("IBM437");

  private final Path path;
  private final Map<String, InputFile> byLowerCaseName = new HashMap<>();

  private ZipArchive(Path path) {
    this.path = path;
  }

  public static boolean beginsLikeOne(byte[] head) {
    return head.length >= 4
        && head[0] == 'P'
        && head[1] == 'K'
        && head[2] + 1 == head[3]
        && head[2] < 8;
  }

  /** In name order. */
  public static List<InputFile> files(Path path) throws InputException {
    try (ZipFile zip = new ZipFile(path.toFile(), OLD_NAMES)) {
      if (zip.size() > MAX_FILES
          || zip.stream().mapToDouble(ZipEntry::getSize).sum() > MAX_TOTAL_MIB * 0x1p20) {
        throw new InputException(
            "%s passes the limit for an archive, which is %d files that unpack to %d MiB. Unpack it, or split it."
                .formatted(path, MAX_FILES, MAX_TOTAL_MIB));
      }
      ZipArchive archive = new ZipArchive(path);
      return zip.stream()
          .filter(entry -> !entry.isDirectory())
          .map(ZipEntry::getName)
          .sorted()
          .distinct()
          .map(archive::add)
          .toList();
    } catch (ZipException | EOFException | IllegalArgumentException e) {
      String why =
          String.valueOf(e.getMessage()).contains("encrypted")
              ? "it has a password. Unpack it first."
              : String.valueOf(e.getMessage()).contains("compression method")
                  ? "it is packed by a method other than Deflate. Unpack it first."
                  : "the zip archive is damaged or cut short. Copy it again.";
      throw new InputException(path + ": " + why, e);
    } catch (IOException e) {
      throw SmallFile.unreadable(path.toString(), e);
    }
  }

  private InputFile add(String entry) {
    Member member = new Member(entry);
    byLowerCaseName.putIfAbsent(
        member.folder().concat(member.fileName()).toLowerCase(Locale.ROOT), member);
    return member;
  }

  private final class Member implements InputFile {
    private final String entry;

    Member(String entry) {
      this.entry = entry;
    }

    String folder() {
      return entry.substring(0, entry.replace('\\', '/').lastIndexOf('/') + 1);
    }

    @Override
    public Path path() {
      return path;
    }

    @Override
    public String fileName() {
      return Unpacked.name(entry.substring(folder().length()));
    }

    @Override
    public boolean isInArchive() {
      return true;
    }

    @Override
    public InputStream open() throws IOException {
      ZipFile zip = new ZipFile(path.toFile(), OLD_NAMES);
      try {
        ZipEntry found = zip.getEntry(entry);
        if (found == null) {
          throw new NoSuchFileException(entry);
        } else if (found.getSize() > (long) Unpacked.MAX_MIB << 20) {
          throw new Unpacked.TooLarge();
        }
        return Unpacked.ifGzipped(new Verified(zip, found));
      } catch (IOException e) {
        zip.close();
        throw e;
      }
    }

    @Override
    public Optional<InputFile> partner(String extension) {
      return Optional.ofNullable(
          byLowerCaseName.get((folder() + stem() + extension).toLowerCase(Locale.ROOT)));
    }

    @Override
    public String toString() {
      return path + "/" + entry;
    }
  }

  /** ZipFile checks neither an entry's sum nor its size, and damaged samples look like samples. */
  private static final class Verified extends CheckedInputStream {
    private final ZipFile zip;
    private final ZipEntry entry;
    private long size;

    Verified(ZipFile zip, ZipEntry entry) throws IOException {
      super(zip.getInputStream(entry), new CRC32());
      this.zip = zip;
      this.entry = entry;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = super.read(bytes, offset, length);
      size += Math.max(count, 0);
      if (size > entry.getSize() || (count < 0 && getChecksum().getValue() != entry.getCrc())) {
        throw new ZipException("it does not match its checksum");
      }
      return count;
    }

    @Override
    public void close() throws IOException {
      zip.close();
    }
  }
}
