package io.faultline.captures.sim;

/** The healthy feeder has no operating point to start from. */
public final class NoSteadyStateException extends RuntimeException {
  NoSteadyStateException() {
    super("the turbines have no steady state, because the grid or the line is too weak for them");
  }
}
