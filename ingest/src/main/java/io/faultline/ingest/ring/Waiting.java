package io.faultline.ingest.ring;

/** How a thread on the hot path waits for work. */
public enum Waiting {
  /** Sleeps until it is woken, and leaves the processor to other software. */
  SLEEP,

  /** Never sleeps, which takes a whole core for each such thread. */
  SPIN
}
