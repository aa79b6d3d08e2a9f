package io.faultline.ingest.sv;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;

/** Decodes 9-2 frames in place, without allocating. A frame is taken whole or not at all. */
public final class SvDecoder {
  public static final int MAX_ASDUS = 32;
  public static final int MAX_CHANNELS = 64;
  public static final int MAX_SV_ID_BYTES = 129;

  private static final int PATTERNS = 64;
  private static final int HASHED_BYTES = 16;

  private final Frame[] patterns = new Frame[PATTERNS];
  private final Map<Rejection, AtomicLong> rejected = new EnumMap<>(Rejection.class);
  private Frame frame;

  /** What a frame is parsed into, so that a rejected one costs no stream its pattern. */
  private Frame spare = new Frame();

  private long frames;
  private long wrongLengths;
  private int missing;

  public SvDecoder() {
    Arrays.setAll(patterns, i -> new Frame());
    for (Rejection why : Rejection.values()) {
      rejected.put(why, new AtomicLong());
    }
    frame = spare;
  }

  /** Returns the number of ASDUs, or 0 for a frame that was rejected and counted. */
  public int decode(byte[] bytes, int offset, int length, int linkType) {
    frames++;
    int slot = length < HASHED_BYTES ? 0 : Frame.hash(bytes, offset) & (PATTERNS - 1);
    Frame pattern = patterns[slot];
    if (!pattern.follow(bytes, offset, length, linkType)) {
      if (!parse(bytes, offset, length, linkType, slot)) {
        return 0;
      }
      pattern = patterns[slot];
    }
    if (frame != pattern) {
      frame = pattern; // a store that changes nothing would still cost the collector's barrier
    }
    if (pattern.lengthError != 0) {
      wrongLengths++;
    }
    return pattern.count;
  }

  private boolean parse(byte[] bytes, int offset, int length, int linkType, int slot) {
    Frame parsed = spare;
    Rejection why = SvParser.parse(bytes, offset, length, linkType, parsed);
    if (why != null) {
      missing |= parsed.missing;
      Objects.requireNonNull(rejected.get(why)).incrementAndGet();
      return false;
    }
    parsed.remember(bytes, offset, linkType);
    spare = patterns[slot];
    patterns[slot] = parsed;
    return true;
  }

  /** An ASDU of the last frame. */
  public Asdu asdu(int index) {
    return frame.asdus[index];
  }

  /** Whether the last frame had the simulate bit. */
  public boolean simulated() {
    return frame.simulated;
  }

  public int appId() {
    return frame.appId;
  }

  /** The last frame's innermost VLAN, or {@link Asdu#ABSENT}. */
  public int vlan() {
    return frame.vlan;
  }

  /** The last frame's Length field, less what it should be. */
  public int lengthError() {
    return frame.lengthError;
  }

  /** Every frame so far, rejected or not. */
  public long frames() {
    return frames;
  }

  /** Frames that were used although their Length field was wrong. */
  public long wrongLengths() {
    return wrongLengths;
  }

  /** The mandatory fields that any rejected frame lacked. */
  public List<String> missingFields() {
    return SvParser.names(missing);
  }

  /** The count for every reason. */
  public Map<Rejection, Long> rejections() {
    Map<Rejection, Long> counts = new EnumMap<>(Rejection.class);
    rejected.forEach((why, count) -> counts.put(why, count.get()));
    return counts;
  }
}
