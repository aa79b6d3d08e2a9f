package io.faultline.captures.sim;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** The switchings of a run, in the order of their steps. Step 0 is the first sample. */
final class Switchings {
  /** From a turbine's order to stop until it is disconnected, at next to no current. */
  private static final double RUN_DOWN_CYCLES = 0.5;

  private record Switching(long step, int order, Runnable action) {}

  private final PriorityQueue<Switching> pending =
      new PriorityQueue<>(
          Comparator.comparingLong(Switching::step).thenComparingInt(Switching::order));
  private final double stepsPerCycle;
  private int scheduled;

  /** The inception while the run is being set up, and then the step that it has reached. */
  private long now;

  Switchings(long inceptionStep, double stepsPerCycle) {
    now = inceptionStep;
    this.stepsPerCycle = stepsPerCycle;
  }

  /** Infinitely many cycles are never. */
  void after(double cycles, Runnable action) {
    if (Double.isFinite(cycles)) {
      pending.add(new Switching(now + Math.round(cycles * stepsPerCycle), scheduled++, action));
    }
  }

  void trip(List<Generator> turbines) {
    after(0, () -> turbines.forEach(Generator::stop));
    after(RUN_DOWN_CYCLES, () -> turbines.forEach(Generator::disconnect));
  }

  /** Does all that is due, and says whether there was anything. */
  boolean reach(long step) {
    now = step;
    boolean any = false;
    while (!pending.isEmpty() && pending.element().step() <= step) {
      pending.remove().action().run();
      any = true;
    }
    return any;
  }
}
