package io.faultline.ingest.stream;

/**
 * A stream's state and its counters, which only rise.
 *
 * @param receiving whether a frame came in the last half second
 * @param rateHz 0 until it is known
 * @param simulated whether test mode is following a test set's frames
 * @param samples different samples that came in time
 * @param lost samples that did not, the bridged ones among them
 * @param duplicates second copies, as PRP and HSR send
 * @param late samples that came after they had been given up
 * @param stray samples whose smpCnt fitted no run
 * @param conflicts frames that repeated a smpCnt with other values
 * @param restarts jumps of the counter, long gaps and changes of the dataset
 * @param silences times that the stream stopped for half a second or more
 * @param badQuality samples with a channel in use that was flagged
 * @param simulatedIgnored samples with the simulate bit, outside test mode
 */
public record StreamHealth(
    String svId,
    boolean receiving,
    int rateHz,
    int smpSynch,
    boolean simulated,
    long samples,
    long lost,
    long bridged,
    long duplicates,
    long late,
    long stray,
    long conflicts,
    long restarts,
    long silences,
    long badQuality,
    long simulatedIgnored) {

  /** The clock that smpSynch names, in words. */
  public String synchronisation() {
    return clockName(smpSynch);
  }

  static String clockName(int smpSynch) {
    return switch (smpSynch) {
      case 0 -> "not synchronised";
      case 1 -> "a local clock";
      case 2 -> "the global clock";
      default -> "local clock " + smpSynch;
    };
  }
}
