package io.faultline.ingest.stream;

import io.faultline.ingest.FeederInput;
import io.faultline.ingest.SampleSink;
import io.faultline.ingest.capture.FrameSink;
import io.faultline.ingest.sv.Asdu;
import io.faultline.ingest.sv.SvDecoder;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns frames into each feeder's samples, without allocating.
 *
 * <p>One thread gives it frames. Any other may call the methods that only describe it, and sees
 * counters that are at most a moment old.
 */
public final class ProcessBus implements FrameSink {
  /** The most streams that are told apart. The site's own always come first. */
  public static final int MAX_STREAMS = 256;

  private static final long WATCH_EVERY_NS = 100_000_000;

  private final List<FeederInput> inputs;
  private final double nominalHz;
  private final boolean testMode;
  private final SampleSink sink;
  private SvDecoder decoder = new SvDecoder();
  private Subscriptions site;
  private long watchedNs;

  /** In test mode, a stream's frames with the simulate bit take the place of its real ones. */
  public ProcessBus(List<FeederInput> inputs, double nominalHz, boolean testMode, SampleSink sink) {
    this.inputs = List.copyOf(inputs);
    this.nominalHz = nominalHz;
    this.testMode = testMode;
    this.sink = sink;
    site = new Subscriptions(inputs, nominalHz, testMode, sink);
  }

  @Override
  public void frame(byte[] bytes, int offset, int length, int linkType, long capturedNs) {
    int asdus = decoder.decode(bytes, offset, length, linkType);
    if (asdus == 1) {
      take(bytes, 0, 1, capturedNs); // the usual frame, without the cost of a loop
    } else {
      for (int i = 0; i < asdus; i++) {
        take(bytes, i, asdus, capturedNs);
      }
    }
    if (asdus > 0 && Math.abs(capturedNs - watchedNs) > WATCH_EVERY_NS) {
      watchedNs = capturedNs;
      for (Stream stream : site.streams) {
        stream.endIfSilent(capturedNs);
      }
    }
  }

  private void take(byte[] frame, int ordinal, int asdus, long capturedNs) {
    Asdu asdu = decoder.asdu(ordinal);
    int number = site.table.number(frame, asdu);
    if (number >= 0 && number < site.streams.length) {
      Stream stream = site.streams[number];
      if (decoder.simulated() == stream.simulated || changeSource(stream, capturedNs)) {
        stream.take(frame, asdu, ordinal, asdus, capturedNs);
      }
    }
  }

  /** Real and simulated frames are never mixed: a test set holds a stream until it falls silent. */
  private boolean changeSource(Stream stream, long capturedNs) {
    if (!testMode) {
      stream.counters.simulatedIgnored++;
      return false;
    }
    stream.endIfSilent(capturedNs);
    if (stream.simulated && stream.heard) {
      return false;
    }
    stream.abandon();
    stream.simulated = decoder.simulated();
    return true;
  }

  /** Tells the time of day when no frame is waiting, so that a silent stream's feeders end. */
  public void idle(long nowNs) {
    for (Stream stream : site.streams) {
      // A clock that was set back must not hide a silence.
      stream.endIfSilent(stream.stampNs + Math.abs(nowNs - stream.stampNs));
    }
  }

  /** Releases what was held back, ends each feeder that had samples, and starts afresh. */
  public BusReport finish() {
    for (Stream stream : site.streams) {
      stream.flush();
    }
    for (Stream stream : site.streams) {
      stream.end();
    }
    BusReport report = diagnosis().report();
    decoder = new SvDecoder();
    site = new Subscriptions(inputs, nominalHz, testMode, sink);
    return report;
  }

  public FrameCounts counts() {
    return FrameCounts.of(decoder);
  }

  /** The site's streams. */
  public List<StreamHealth> streams() {
    return Arrays.stream(site.streams).map(Stream::health).toList();
  }

  /** Why a feeder gets no usable samples now, with the cure; null when it does. */
  public @Nullable String problem(int feeder) {
    return diagnosis().problemNow(inputs.get(feeder).name());
  }

  /** What is amiss in the set-up but does not stop a feeder. Each text stays the same over time. */
  public List<String> notices() {
    return diagnosis().notices();
  }

  private BusDiagnosis diagnosis() {
    return new BusDiagnosis(site, counts(), nominalHz);
  }
}
