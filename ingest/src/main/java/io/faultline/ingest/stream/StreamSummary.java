package io.faultline.ingest.stream;

import io.faultline.ingest.sv.Quality;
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

  /** One member of the dataset, with a stretch of unbroken values that all channels share. */
  public static final class Channel {
    private final int quality;
    private final long flaggedSamples;
    private final boolean float32;
    private final double[] values;
    private final int[] qualities;

    Channel(int quality, long flaggedSamples, boolean float32, double[] values, int[] qualities) {
      this.quality = quality;
      this.flaggedSamples = flaggedSamples;
      this.float32 = float32;
      this.values = values;
      this.qualities = qualities;
    }

    /** The latest quality word that was flagged, or else the latest of all. */
    public int quality() {
      return quality;
    }

    /** Samples whose quality made them unusable. */
    public long flaggedSamples() {
      return flaggedSamples;
    }

    /** Whether the values look like FLOAT32, as which they were then read. */
    public boolean float32() {
      return float32;
    }

    /** The stretch, unscaled, whatever its quality. */
    public double[] values() {
      return values.clone();
    }

    /** The stretch, with NaN for each value that is flagged as unusable. */
    public double[] usableValues() {
      double[] usable = values();
      for (int i = 0; i < usable.length; i++) {
        usable[i] = (qualities[i] & Quality.UNUSABLE) == 0 ? usable[i] : Double.NaN;
      }
      return usable;
    }
  }

  public String svId() {
    return health.svId();
  }
}
