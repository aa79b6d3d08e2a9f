package io.faultline.captures.sim;

import io.faultline.captures.GridSource;
import io.faultline.captures.Recording;
import io.faultline.dsp.FaultType;
import io.faultline.locator.model.Feeder;
import java.time.Instant;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One event on one feeder, described step by step and then {@link #run}.
 *
 * <pre>{@code
 * Recording recording = Scenario.on(feeder).wind(0.8).fault(FaultType.BG, 7.4, 10).run();
 * }</pre>
 *
 * <p>All that happens (a fault, a trip, an energisation, a blown fuse) begins at the inception.
 * With none of them the feeder runs steadily. Cycles are those of the actual frequency.
 */
public final class Scenario {
  public static final Instant DEFAULT_START = Instant.parse("2026-01-01T12:00:00Z");

  private static final double CYCLES_AFTER_CLEARING = 3;

  /** Long enough to show that the feeder has stayed live. */
  private static final double CYCLES_AFTER_STRIKE = 8;

  /** A second source, as on a line that is fed from both ends. */
  record FarSource(int node, GridSource source, double leadDeg) {}

  /** A fault that goes out by itself. */
  record Strikes(int halfCycles, int count, double everyCycles) {}

  final Feeder feeder;
  final double[] outputsPu;
  final BitSet stopped = new BitSet();
  final BitSet tripping = new BitSet();
  final Map<Integer, Double> harmonicsPercent = new TreeMap<>();
  GridSource source = GridSource.DEFAULT;
  @Nullable FarSource farSource;
  @Nullable Neutral neutral;
  DipResponse dipResponse = DipResponse.SUPPORT;
  double frequencyHz;
  double voltagePu = 1;
  double reactivePu;
  boolean acbRotation;

  @Nullable Fault fault;
  @Nullable Spot spot;
  @Nullable Fault evolved;
  @Nullable Strikes strikes;
  @Nullable Incident incident;
  double evolveCycles;
  double inceptionDeg = 60;
  double clearCycles = 5;
  double deadCycles = Double.POSITIVE_INFINITY;
  boolean energised;
  int blownFuse = -1;

  Errors errors = Errors.NONE;
  double noiseAmps;
  double noiseVolts;
  long noiseSeed;
  double ctSaturationAmps = Double.POSITIVE_INFINITY;
  boolean lineSideVoltages;
  double rateHz;
  double cyclesBefore = 5;
  Instant start = DEFAULT_START;
  private double cyclesAfter = Double.NaN;

  private Scenario(Feeder feeder) {
    this.feeder = feeder;
    frequencyHz = feeder.frequencyHz();
    rateHz = 80 * frequencyHz;
    outputsPu = new double[feeder.turbines().size()];
    Arrays.fill(outputsPu, 0.7);
  }

  /** A healthy feeder at 70 % output behind the default grid, at 80 samples a cycle. */
  public static Scenario on(Feeder feeder) {
    return new Scenario(feeder);
  }

  /**
   * Simulates it. The scenario can be changed and run again.
   *
   * @throws NoSteadyStateException when the grid is too weak to carry the turbines' output
   */
  public Recording run() {
    return new Simulation(this).run();
  }

  public Scenario source(GridSource grid) {
    source = grid;
    return this;
  }

  /** A second source at a node, whose voltage leads the grid's. It is never switched off. */
  public Scenario farSource(String node, GridSource grid, double leadDeg) {
    farSource = new FarSource(feeder.node(node), grid, leadDeg);
    return this;
  }

  /** How the grid's neutral is earthed, on top of its own zero-sequence impedance. */
  public Scenario neutral(Neutral earthing) {
    neutral = earthing;
    return this;
  }

  public Scenario dipResponse(DipResponse response) {
    dipResponse = response;
    return this;
  }

  /** The actual frequency, when it is off nominal. */
  public Scenario frequencyHz(double hz) {
    frequencyHz = hz;
    return this;
  }

  /** The grid's open-circuit voltage. */
  public Scenario voltagePu(double pu) {
    voltagePu = pu;
    return this;
  }

  /** Adds a harmonic to the grid's voltage, in its natural sequence. */
  public Scenario harmonic(int order, double percent) {
    harmonicsPercent.put(order, percent);
    return this;
  }

  public Scenario acbRotation(boolean acb) {
    acbRotation = acb;
    return this;
  }

  /** The same output, 0 to 1, from every turbine. */
  public Scenario wind(double outputPu) {
    Arrays.fill(outputsPu, outputPu);
    return this;
  }

  /** Each turbine's output, in the feeder's order. */
  public Scenario outputs(double... pu) {
    if (pu.length != outputsPu.length) {
      throw new IllegalArgumentException("the feeder has " + outputsPu.length + " turbines");
    }
    System.arraycopy(pu, 0, outputsPu, 0, pu.length);
    return this;
  }

  /** The reactive current that each turbine supplies before the event; 0 by default. */
  public Scenario reactivePu(double pu) {
    reactivePu = pu;
    return this;
  }

  /** Turbines, by their place in the feeder's list from 0, that are disconnected throughout. */
  public Scenario stopped(int... turbines) {
    Arrays.stream(turbines).forEach(stopped::set);
    return this;
  }

  /** Turbines that trip at the inception; all of them when none is named. */
  public Scenario trip(int... turbines) {
    tripping.set(0, outputsPu.length, turbines.length == 0);
    Arrays.stream(turbines).forEach(tripping::set);
    return this;
  }

  /** A fault at a distance along the longest path; see {@link Fault#of} for the resistance. */
  public Scenario fault(FaultType type, double distanceKm, double ohms) {
    return fault(Fault.of(type, ohms), Spot.at(feeder, distanceKm));
  }

  public Scenario fault(Fault what, Spot where) {
    fault = what;
    spot = where;
    return this;
  }

  /** A fault on the grid's side of the current transformers, which another breaker clears. */
  public Scenario faultBehindBus(FaultType type, double ohms) {
    return faultBehindBus(Fault.of(type, ohms));
  }

  public Scenario faultBehindBus(Fault what) {
    fault = what;
    spot = null;
    return this;
  }

  /** The fault goes out by itself, at its current's zero after so many half cycles. */
  public Scenario selfClearing(int halfCycles) {
    return selfClearing(halfCycles, 1, 0);
  }

  /** The same, several times over. No breaker opens. */
  public Scenario selfClearing(int halfCycles, int count, double everyCycles) {
    strikes = new Strikes(halfCycles, count, everyCycles);
    return this;
  }

  public Scenario incident(Incident what) {
    incident = what;
    return this;
  }

  /** The fault turns into another at the same place. */
  public Scenario evolve(FaultType type, double ohms, double afterCycles) {
    evolved = Fault.of(type, ohms);
    evolveCycles = afterCycles;
    return this;
  }

  /** The point on the grid's phase A voltage: 0 is its rising zero, 90 its crest; 60 by default. */
  public Scenario inceptionDeg(double degrees) {
    inceptionDeg = degrees;
    return this;
  }

  /** When the contacts part, 5 by default; each pole then opens at its next current zero. */
  public Scenario clearAfterCycles(double cycles) {
    clearCycles = cycles;
    return this;
  }

  /** The fault outlasts the recording. */
  public Scenario neverCleared() {
    return clearAfterCycles(Double.POSITIVE_INFINITY);
  }

  /** Closes once more onto the standing fault, this long after the contacts parted, and trips. */
  public Scenario recloseAfterCycles(double cycles) {
    deadCycles = cycles;
    return this;
  }

  /**
   * The feeder is dead, with its turbines off, until the breaker closes: onto the fault, if any.
   */
  public Scenario energise() {
    energised = true;
    return this;
  }

  /** One phase's voltage, 0 to 2, is lost to the instruments. */
  public Scenario blowFuse(int phase) {
    blownFuse = phase;
    return this;
  }

  public Scenario errors(Errors actual) {
    errors = actual;
    return this;
  }

  /** White noise, rms, on each sample. */
  public Scenario noise(double amps, double volts, long seed) {
    noiseAmps = amps;
    noiseVolts = volts;
    noiseSeed = seed;
    return this;
  }

  /** The rms current that just saturates the CTs when it has no offset. */
  public Scenario ctSaturationAmps(double amps) {
    ctSaturationAmps = amps;
    return this;
  }

  /** Measures the voltages on the feeder's side of the breaker, not on the bus. */
  public Scenario lineSideVoltages() {
    lineSideVoltages = true;
    return this;
  }

  public Scenario rateHz(double hz) {
    rateHz = hz;
    return this;
  }

  /** The time of the first sample. */
  public Scenario start(Instant time) {
    start = time;
    return this;
  }

  /** The recording's length before the inception, 5 by default; the angle adds up to one more. */
  public Scenario cyclesBefore(double cycles) {
    cyclesBefore = cycles;
    return this;
  }

  /** Its length after the inception; by default 3 past the last clearing, or 8 with none. */
  public Scenario cyclesAfter(double cycles) {
    cyclesAfter = cycles;
    return this;
  }

  double lengthAfterCycles() {
    if (!Double.isNaN(cyclesAfter)) {
      return cyclesAfter;
    }
    if (strikes != null) {
      double lastCycles =
          (strikes.count() - 1) * strikes.everyCycles() + strikes.halfCycles() / 2.0;
      return lastCycles + CYCLES_AFTER_STRIKE;
    }
    double reclosed = Double.isFinite(deadCycles) ? deadCycles + clearCycles : 0;
    return Double.isFinite(clearCycles) ? clearCycles + reclosed + CYCLES_AFTER_CLEARING : 8;
  }
}
