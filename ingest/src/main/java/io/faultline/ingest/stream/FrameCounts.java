package io.faultline.ingest.stream;

import io.faultline.ingest.sv.Rejection;
import io.faultline.ingest.sv.SvDecoder;
import java.util.List;
import java.util.Map;

/**
 * What became of the frames.
 *
 * @param frames all of them, rejected or not
 * @param rejected a count for every reason
 * @param wrongLengths frames that were used although their Length field was wrong
 */
public record FrameCounts(long frames, Map<Rejection, Long> rejected, long wrongLengths) {
  static FrameCounts of(SvDecoder decoder) {
    return new FrameCounts(decoder.frames(), decoder.rejections(), decoder.wrongLengths());
  }

  /** A line for each kind of rejection but other protocols, which are normal. */
  List<String> warnings() {
    return rejected.entrySet().stream()
        .filter(entry -> entry.getValue() > 0 && entry.getKey() != Rejection.OTHER_PROTOCOL)
        .map(
            entry ->
                "left out frames that %s (%s of %s)."
                    .formatted(entry.getKey().explanation(), entry.getValue(), frames))
        .toList();
  }
}
