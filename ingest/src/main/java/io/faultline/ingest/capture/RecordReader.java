package io.faultline.ingest.capture;

import java.io.IOException;

/** One capture format. */
interface RecordReader {
  /** Reads one record, and says whether it was a frame, which has then gone to the sink. */
  boolean next(FrameSink sink) throws IOException;

  /** A record that contradicts its format. Nothing after it can be found. */
  final class Damaged extends IOException {
    Damaged(String message) {
      super(message);
    }
  }
}
