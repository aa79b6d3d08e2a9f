package io.faultline.ingest.capture;

import io.faultline.ingest.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.pcap4j.core.NotOpenException;
import org.pcap4j.core.PcapNativeException;
import org.pcap4j.core.PcapStat;

/**
 * One interface through its outages. The reading thread only reads the tap, or lets go of it;
 * everything that allocates or may block is left to {@link #maintain}.
 */
final class Port {
  final String name;

  /** What the reading thread may use. */
  volatile @Nullable Tap tap;

  /** The reading thread's own: a tap whose frame has been read but not yet delivered. */
  @Nullable Tap pending;

  long frames;

  private @Nullable Tap opened;
  private @Nullable String problem;
  private long kernelDrops, cardDrops, reopens;
  private long handleKernelDrops, handleCardDrops;

  /** An interface that is only down is no error, since it may come up at any time. */
  Port(String name) throws InputException {
    this.name = name;
    try {
      open();
    } catch (InputException e) {
      if (!Libpcap.isDown(e)) {
        throw e;
      }
      problem = e.getMessage();
    }
  }

  private void open() throws InputException {
    opened = Libpcap.open(name);
    handleKernelDrops = handleCardDrops = 0;
    problem = linkIsDown() ? Libpcap.down(name) : null;
    tap = opened;
  }

  synchronized void maintain() {
    if (tap != null) {
      countDrops();
      problem = linkIsDown() ? Libpcap.down(name) : null;
      return;
    }
    close();
    try {
      open();
      reopens++;
    } catch (InputException e) {
      problem = e.getMessage();
    }
  }

  private boolean linkIsDown() {
    try {
      return Files.readString(Path.of("/sys/class/net", name, "operstate")).contains("down");
    } catch (IOException | InvalidPathException e) {
      return false; // not Linux; the streams' silence still shows it
    }
  }

  /** libpcap's counters have 32 bits, and start again with each handle. */
  private void countDrops() {
    if (opened == null) {
      return;
    }
    try {
      PcapStat stat = opened.handle.getStats();
      kernelDrops += (stat.getNumPacketsDropped() - handleKernelDrops) & 0xFFFF_FFFFL;
      cardDrops += (stat.getNumPacketsDroppedByIf() - handleCardDrops) & 0xFFFF_FFFFL;
      handleKernelDrops = stat.getNumPacketsDropped();
      handleCardDrops = stat.getNumPacketsDroppedByIf();
    } catch (PcapNativeException | NotOpenException e) {
      // The interface is going; the reading thread finds that out.
    }
  }

  /** Only once the reading thread has let go of the tap, or has stopped. */
  synchronized void close() {
    if (opened != null) {
      if (tap != null) {
        countDrops();
      }
      opened.close();
    }
    tap = opened = null;
  }

  synchronized InterfaceHealth health() {
    return new InterfaceHealth(name, problem, frames, kernelDrops, cardDrops, reopens);
  }
}
