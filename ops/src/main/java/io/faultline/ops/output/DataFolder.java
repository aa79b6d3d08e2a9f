package io.faultline.ops.service;

import io.faultline.ingest.InputException;
import io.faultline.ops.event.Event;
import io.faultline.ops.scada.MqttPublisher;
import io.faultline.ops.site.Site;
import io.faultline.ops.store.EventStore;
import io.faultline.ops.store.StoreReader;
import java.nio.file.Path;
import java.util.List;

/** The service's store, with what has to be written or measured between records. */
final class DataFolder implements Recorder.Disk {
  private static final long NONE = -1;

  private final Path folder;
  private final Site site;
  private final EventStore store;
  private final List<StoreReader.LastFault> lastFaults;
  private volatile long deliveredSeq = NONE;
  private volatile long freeBytes;
  private long savedSeq = NONE;

  DataFolder(Path folder, Site site, boolean mqtt) throws InputException {
    this.folder = folder;
    this.site = site;
    store = EventStore.createLive(folder);
    freeBytes = folder.toFile().getUsableSpace();
    List<StoreReader.LastFault> found = List.of();
    try (StoreReader reader = reader()) {
      found = reader.lastLiveFaults();
      // Saved before the first record, so that a broker that has never answered misses nothing.
      deliveredSeq = mqtt ? reader.cursor(MqttPublisher.CURSOR) : NONE;
    } catch (InputException ignored) {
      // The disk is full. That must not stop the start, and it raises its alarm at once.
    }
    lastFaults = found;
  }

  /** A connection of its own, so that one output's reading never waits for another's. */
  StoreReader reader() {
    return new StoreReader(folder);
  }

  /** As they were at the start. */
  List<StoreReader.LastFault> lastFaults() {
    return lastFaults;
  }

  long freeBytes() {
    return freeBytes;
  }

  /** Notes how far the broker has got. It reaches the disk a moment later. */
  void delivered(long seq) {
    deliveredSeq = seq;
  }

  @Override
  public long add(Event event) throws InputException {
    return store.add(event, site);
  }

  @Override
  public void maintain() throws InputException {
    freeBytes = folder.toFile().getUsableSpace();
    store.check();
    long seq = deliveredSeq;
    if (seq != savedSeq) {
      store.saveCursor(MqttPublisher.CURSOR, seq);
      savedSeq = seq;
    }
  }

  @Override
  public void close() {
    store.close();
  }

  @Override
  public String toString() {
    return folder.toString();
  }
}
