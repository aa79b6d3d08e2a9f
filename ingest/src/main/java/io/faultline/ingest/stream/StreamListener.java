package io.faultline.ingest.stream;

/** Follows one stream as its samples are released. */
interface StreamListener {
  /** One more sample of the stream is ready, or has been given up. */
  void advance(Stream stream);

  /** The run has broken, and the next sample will not follow the last. */
  void interrupt();

  /** The stream has gone silent, or the input has ended. */
  void end();
}
