package io.faultline.ingest.capture;

import org.jspecify.annotations.Nullable;

/**
 * A live interface's state and its counters, which only rise.
 *
 * @param problem why it cannot deliver frames now, with the cure; null when it can
 * @param kernelDrops frames that the kernel dropped because they were not read in time
 * @param cardDrops frames that the card or its driver dropped
 * @param reopens times that it came back after it had gone
 */
public record InterfaceHealth(
    String name,
    @Nullable String problem,
    long frames,
    long kernelDrops,
    long cardDrops,
    long reopens) {

  public boolean up() {
    return problem == null;
  }
}
