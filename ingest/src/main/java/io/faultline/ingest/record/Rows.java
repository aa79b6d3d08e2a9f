package io.faultline.ingest.record;

import io.faultline.ingest.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** The rows of a data file, one at a time. */
public interface Rows extends Closeable {
  /** Moves to the next row, and says whether there was one. */
  boolean next() throws IOException, InputException;

  /** The row's sample number. */
  long number();

  /** The row's time stamp; NaN where it has none. */
  double stamp();

  /** The stored value of a channel; NaN where it is missing. */
  double stored(AnalogChannel channel);

  /** What had to be passed over, once the last row has been read. */
  List<String> warnings() throws InputException;
}
