package io.faultline.ingest.sv;

import java.util.Locale;

/** Why a frame gave no sample. */
public enum Rejection {
  OTHER_PROTOCOL("belong to other protocols"),
  LINK_TYPE("are neither Ethernet nor Linux cooked frames; capture on an Ethernet port"),
  TRUNCATED("end before their contents do; capture with a snap length of 1600 or more"),
  MALFORMED("are not valid 9-2"),
  MISSING_FIELD("lack a mandatory field"),
  DATASET("have a dataset that is not pairs of a 32-bit value and a quality word"),
  TOO_LARGE(
      "exceed "
          + SvDecoder.MAX_ASDUS
          + " ASDUs, "
          + SvDecoder.MAX_CHANNELS
          + " channels or an svID of "
          + SvDecoder.MAX_SV_ID_BYTES
          + " bytes");

  private final String explanation;

  Rejection(String explanation) {
    this.explanation = explanation;
  }

  /** The name in metrics and in JSON. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Completes "frames that ...". */
  public String explanation() {
    return explanation;
  }
}
