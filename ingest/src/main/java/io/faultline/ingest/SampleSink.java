package io.faultline.ingest;

/** Takes each feeder's samples in time order, on one thread. */
@FunctionalInterface
public interface SampleSink {
  void accept(Sample sample);
}
