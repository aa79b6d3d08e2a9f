package io.faultline.ingest.stream;

import java.util.List;

/**
 * What a survey found of one stream. A test set's frames make a stream of their own.
 *
 * @param health the svID, the rate and the counters
 * @param vlan -1 when the frames had no tag
 * @param asdus samples in each frame
 * @param channels the dataset, in order
 * @param stretchStartNs the time of the channels' first value, on the samples' own clock
 * @param warnings messages that do not name the stream
 */
public record StreamSummary(
    StreamHealth health,
    int appId,
    int vlan,
    long confRev,
    int asdus,
    Counter counter,
    List<Channel> channels,
    long stretchStartNs,
    List<String> warnings) {

  /** How smpCnt behaves. */
  public enum Counter {
    /** It has stayed below the rate. */
    EACH_SECOND,
    FREE_RUNNING,
    UNKNOWN
  }

  /**
   * One member of the dataset.
   *
   * @param quality the latest quality word that was flagged, or else the latest of all
   * @param flaggedSamples samples whose quality made them unusable
   * @param float32 whether the values look like FLOAT32, as which they were then read
   * @param values unscaled, whatever their quality, from an unbroken stretch that all channels
   *     share. Nobody writes to them
   */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  public record Channel(int quality, long flaggedSamples, boolean float32, double[] values) {}

  public String svId() {
    return health.svId();
  }
}
