package io.faultline.ingest.comtrade;

import io.faultline.ingest.InputException;
import io.faultline.ingest.record.AnalogChannel;
import io.faultline.ingest.record.Configuration;
import io.faultline.ingest.record.Rows;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/**
 * Little-endian rows.
 *
 * <pre>| number: 4 | stamp: 4 | each analog: 2 or 4 | each 16 status: 2 | padding, rarely |</pre>
 */
final class BinaryRows implements Rows {
  private static final int HEADER = 8;
  private static final int MAX_PADDING = 16;
  private static final int ROWS_TRIED = 16;

  private final InputStream in;
  private final String file;
  private final DataFormat format;
  private final int rowBytes;
  private final ByteBuffer row;
  private boolean cutShort;

  BinaryRows(BufferedInputStream in, String file, Configuration config)
      throws IOException, InputException {
    this.in = in;
    this.file = file;
    format = DataFormat.valueOf(config.format());
    int valueBytes = format == DataFormat.BINARY ? 2 : 4;
    rowBytes =
        HEADER + valueBytes * config.analogs().size() + 2 * ((config.statusCount() + 15) / 16);
    int tried = ROWS_TRIED * (rowBytes + MAX_PADDING);
    in.mark(tried);
    ByteBuffer start = ByteBuffer.wrap(in.readNBytes(tried)).order(ByteOrder.LITTLE_ENDIAN);
    in.reset();
    row = ByteBuffer.allocate(stride(start)).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Only the right row size makes the sample numbers run in order. */
  private int stride(ByteBuffer start) throws InputException {
    for (int stride = rowBytes; stride <= rowBytes + MAX_PADDING; stride++) {
      int steps = 0;
      int inOrder = 0;
      for (int at = stride;
          at + rowBytes <= start.limit() && !isFiller(start, at, rowBytes);
          at += stride) {
        steps++;
        inOrder += start.getInt(at) - start.getInt(at - stride) == 1 ? 1 : 0;
      }
      if (2 * inOrder > steps || (steps == 0 && stride == rowBytes)) {
        return stride;
      }
    }
    throw new InputException(
        "%s: the sample numbers do not run in order in %s rows of %d bytes, as the configuration describes them. Check that the two files belong together, and that the data was not copied as text."
            .formatted(file, format, rowBytes));
  }

  /** Recorders fill a file up to a whole block with one byte, such as 0 or 0x1A. */
  private static boolean isFiller(ByteBuffer bytes, int from, int length) {
    for (int i = 1; i < length; i++) {
      if (bytes.get(from + i) != bytes.get(from)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public boolean next() throws IOException {
    while (true) {
      int length = in.readNBytes(row.array(), 0, row.capacity());
      boolean filler = isFiller(row, 0, Math.min(length, rowBytes));
      if (length < rowBytes) {
        cutShort = length > 2 && !filler;
        return false;
      } else if (!filler) {
        return true;
      }
    }
  }

  @Override
  public long number() {
    return Integer.toUnsignedLong(row.getInt(0));
  }

  @Override
  public double stamp() {
    int stamp = row.getInt(4);
    return stamp == -1 ? Double.NaN : (double) Integer.toUnsignedLong(stamp);
  }

  @Override
  public double stored(AnalogChannel channel) {
    int index = channel.number() - 1;
    if (format == DataFormat.BINARY) {
      short value = row.getShort(HEADER + 2 * index);
      return value == Short.MIN_VALUE ? Double.NaN : value;
    }
    int bits = row.getInt(HEADER + 4 * index);
    if (format == DataFormat.BINARY32) {
      return bits == Integer.MIN_VALUE ? Double.NaN : bits;
    }
    float value = Float.intBitsToFloat(bits);
    return Math.abs(value) < Float.MAX_VALUE ? value : Double.NaN;
  }

  @Override
  public List<String> warnings() {
    return cutShort ? List.of("the file ends inside a row, which was left out.") : List.of();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
