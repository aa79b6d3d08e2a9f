package io.faultline.captures.write;

import io.faultline.captures.Recording;
import io.faultline.ingest.ChannelMap;
import io.faultline.ingest.FeederInput;
import io.faultline.ingest.capture.FrameSink;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Recordings as the frames that a site's merging units would send, with its layout and scales. */
public final class SvWriter {
  private static final int ETHERNET = 1;
  private static final int NANOSECOND_PCAP = 0xA1B23C4D;
  private static final int SNAP_BYTES = 65_535;
  private static final long SECOND_NS = 1_000_000_000L;

  /** From a frame's last sample to its capture stamp. */
  private static final long LATENCY_NS = 500_000;

  private final SvProfile profile;
  private final Map<String, SvStream> streams = new LinkedHashMap<>();
  private final List<Recording> recordings = new ArrayList<>();
  private boolean simulated;

  public SvWriter(SvProfile profile) {
    this.profile = profile;
  }

  /**
   * Adds a feeder's streams. Where feeders share a channel, the first one added supplies it.
   *
   * @param recording at the profile's rate, and with the same start as those already added
   */
  public SvWriter add(FeederInput input, Recording recording) {
    if (recording.rateHz() != profile.rateHz(recording.nominalHz())) {
      throw new IllegalArgumentException(profile + " cannot carry " + recording.rateHz() + " Hz");
    }
    if (!recordings.isEmpty() && !recordings.get(0).start().equals(recording.start())) {
      throw new IllegalArgumentException("the recordings of one capture must start together");
    }
    stream(input, input.currents()).add(input.currents(), recording.channels().subList(0, 3));
    stream(input, input.voltages()).add(input.voltages(), recording.channels().subList(3, 6));
    recordings.add(recording);
    return this;
  }

  /** Sets the simulate bit, so that only subscribers in test mode use the frames. */
  public SvWriter simulateBit(boolean set) {
    simulated = set;
    return this;
  }

  /** Sends every whole frame, in time order. The sink must copy what it keeps. */
  public void send(FrameSink sink) {
    List<SvStream> units = List.copyOf(streams.values());
    for (int number = 0; number < units.size(); number++) {
      units.get(number).layOut(number, profile.asdus(), simulated);
    }
    Recording clock = recordings.get(0);
    int rateHz = profile.rateHz(clock.nominalHz());
    long firstCount = Math.round(clock.timeNs(0) % SECOND_NS * 1e-9 * rateHz);
    int samples = recordings.stream().mapToInt(Recording::samples).min().orElseThrow();
    for (int n = 0; n + profile.asdus() <= samples; n += profile.asdus()) {
      long capturedNs = clock.timeNs(n + profile.asdus() - 1) + LATENCY_NS;
      for (SvStream unit : units) {
        byte[] frame = unit.frame(n, firstCount + n, rateHz);
        sink.frame(frame, 0, frame.length, ETHERNET, capturedNs);
      }
    }
  }

  /** The frames as a pcap file with nanosecond stamps. */
  public byte[] pcap() {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(words(NANOSECOND_PCAP, 4 << 16 | 2, 0, 0, SNAP_BYTES, ETHERNET));
    send(
        (bytes, offset, length, linkType, capturedNs) -> {
          int seconds = (int) (capturedNs / SECOND_NS);
          file.writeBytes(words(seconds, (int) (capturedNs % SECOND_NS), length, length));
          file.write(bytes, offset, length);
        });
    return file.toByteArray();
  }

  private SvStream stream(FeederInput input, ChannelMap map) {
    if (map.svId() == null) {
      throw new IllegalArgumentException("feeder " + input.name() + " has no sv_id");
    }
    return streams.computeIfAbsent(map.svId(), SvStream::new);
  }

  private static byte[] words(int... words) {
    ByteBuffer bytes = ByteBuffer.allocate(words.length * Integer.BYTES);
    bytes.order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().put(words);
    return bytes.array();
  }
}
