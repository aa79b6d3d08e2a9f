package io.faultline.locator;

import static org.assertj.core.api.Assertions.assertThat;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.dsp.Verdict;
import io.faultline.dsp.estimate.SampleChanges;
import io.faultline.dsp.estimate.SampleHistory;
import io.faultline.locator.event.EventReport;
import io.faultline.locator.event.EventReport.Final;
import io.faultline.locator.event.EventReport.Unlocated;
import io.faultline.locator.event.FeederMonitor;
import io.faultline.locator.event.MonitorSettings;
import io.faultline.locator.event.Pickup;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Section;
import io.faultline.locator.model.Turbine;
import io.faultline.locator.model.TurbineType;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * The six channels at the head of a feeder that has no capacitance, from the circuit's own
 * differential equation. The turbines hold their currents. Times are in cycles.
 */
public final class Oscillogram {
  public static final Instant START = Instant.parse("2026-05-01T00:00:00Z");
  public static final Conductor LINE = new Conductor(0.17, 0.38, 0.35, 1.5, 0, 0);
  public static final Conductor THIN_LINE = new Conductor(0.4, 0.42, 0.6, 1.9, 0, 0);

  /** Exact instruments and line data, so that an interval shows only the method's own doubts. */
  public static final Accuracy EXACT = new Accuracy(0.01, 0.01, 0.01, 0.01, 0.01);

  private static final double SOURCE_R_OHM = 0.15;
  private static final double SOURCE_X_OHM = 2;
  private static final int STEPS = 40;

  /** The rest of a resonant-earthed farm: its three capacitances, and a coil 5 % over them. */
  private static final double FARM_SIEMENS = 0.009;

  private final Feeder feeder;
  private final int perCycle;
  private final double exportAmps;
  private final double[][] values;
  private double arcVolts;
  private double lagMs;
  private boolean resonant;

  /** A healthy feeder that exports this current, or on a plain line imports a negative one. */
  public Oscillogram(Feeder feeder, double exportAmps, double cycles, int perCycle) {
    this.feeder = feeder;
    this.exportAmps = exportAmps;
    this.perCycle = perCycle;
    values = new double[6][(int) (cycles * perCycle)];
    change(
        0, cycles, (cycle, c, x) -> (c < 3 ? -exportAmps : feeder.phaseVolts()) * unit(cycle, c));
  }

  /** Sixteen cycles, at 80 samples each. */
  public Oscillogram(Feeder feeder, double exportAmps) {
    this(feeder, exportAmps, 16, 80);
  }

  /** bus -4- A -1- J, then J -2- B and the thinner J -2- C; 400 A of turbines at A, B and C. */
  public static Feeder collector() {
    return new Feeder(
        50,
        33,
        List.of(
            new Section("bus", "A", 4, LINE),
            new Section("A", "J", 1, LINE),
            new Section("J", "B", 2, LINE),
            new Section("J", "C", 2, THIN_LINE)),
        Stream.of("A", "B", "C").map(at -> new Turbine(at, TurbineType.rated(7.6))).toList(),
        List.of());
  }

  /** bus -20- end. */
  public static Feeder plainLine() {
    return new Feeder(50, 33, List.of(new Section("bus", "end", 20, LINE)), List.of(), List.of());
  }

  /** A phase's sinusoid of rms 1. Phase A has its crest at each whole cycle. */
  public static double unit(double cycle, int channel) {
    return Math.sqrt(2) * Math.cos(2 * Math.PI * (cycle - channel / 3.0));
  }

  /** A new value from the time, the channel and the old value. */
  public interface Change {
    double of(double cycle, int channel, double value);
  }

  public Oscillogram change(double from, double to, Change change) {
    for (int c = 0; c < 6; c++) {
      for (int n = (int) Math.ceil(from * perCycle); n < Math.min(to * perCycle, length()); n++) {
        values[c][n] = change.of((double) n / perCycle, c, values[c][n]);
      }
    }
    return this;
  }

  public Oscillogram open(double from) {
    return change(
        from, length(), (cycle, c, x) -> c < 3 ? 0 : feeder.phaseVolts() * unit(cycle, c));
  }

  public Oscillogram noise(double amps, double volts, long seed) {
    Random random = new Random(seed);
    return change(0, length(), (cycle, c, x) -> x + (c < 3 ? amps : volts) * random.nextGaussian());
  }

  /** Draws these phasor currents through the source's impedance, with no transient. */
  public Oscillogram draw(double from, double to, Phasor... amps) {
    return change(
        from,
        to,
        (cycle, c, x) -> {
          Phasor added = new Phasor().set(amps[c % 3]);
          added = c < 3 ? added : added.mul(-SOURCE_R_OHM, -SOURCE_X_OHM);
          return x + added.abs() * unit(cycle + added.angleRad() / (2 * Math.PI), 0);
        });
  }

  /** Connects a star of three equal impedances to the bus. */
  public Oscillogram star(double from, double to, double rOhm, double xOhm) {
    Phasor ohms = new Phasor().set(rOhm + SOURCE_R_OHM, xOhm + SOURCE_X_OHM);
    Phasor[] amps = Phasor.array(3);
    for (int phase = 0; phase < 3; phase++) {
      amps[phase].setPolar(feeder.phaseVolts(), -2 * Math.PI * phase / 3).div(ohms);
    }
    return draw(from, to, amps);
  }

  /** Later faults go through an arc whose conductance moves towards |i| / U. */
  public Oscillogram arc(double volts, double lagMs) {
    arcVolts = volts;
    this.lagMs = lagMs;
    return this;
  }

  /** Later faults to ground find the neutral earthed through a Petersen coil. */
  public Oscillogram resonant() {
    resonant = true;
    return this;
  }

  /**
   * A fault of one phase to ground, or of two phases, which goes out at its first zero after {@code
   * until}. It may lie past the end of its path.
   */
  public Oscillogram fault(
      FaultType type, String towards, double km, double ohms, double from, double until) {
    boolean toGround = type.family() == FaultType.Family.SLG;
    double[] sign = new double[3];
    sign[(type.referencePhase() + (toGround ? 0 : 1)) % 3] = 1;
    sign[(type.referencePhase() + 2) % 3] = toGround ? 0 : -1;
    Phasor loop = new Phasor().set(SOURCE_R_OHM, SOURCE_X_OHM).mul(toGround ? 1 : 2);
    Phasor volts = new Phasor().set(feeder.phaseVolts(), 0);
    List<Integer> path = feeder.path(feeder.node(towards));
    for (int node : path) {
      Conductor line = feeder.section(node).conductor();
      double toKm = node == path.get(path.size() - 1) ? km : Math.min(km, feeder.distanceKm(node));
      double length = Math.max(0, toKm - feeder.distanceKm(feeder.parent(node)));
      Phasor z1 = new Phasor().set(line.r1OhmKm(), line.x1OhmKm()).mul(length);
      Phasor z0 = new Phasor().set(line.r0OhmKm(), line.x0OhmKm()).mul(length);
      loop.add(toGround ? 2 / 3.0 : 2, z1).add(toGround ? 1 / 3.0 : 0, z0);
      volts.add(exportAmps * shareBeyond(node), z1);
    }
    integrate(sign, loop.re + ohms, loop.im, volts, from, until);
    return this;
  }

  private double shareBeyond(int node) {
    return feeder.turbines().stream()
        .mapToDouble(t -> feeder.path(feeder.node(t.at())).contains(node) ? 1 : 0)
        .average()
        .orElse(1);
  }

  /** By backward Euler. Each sample is the mean over its period, as behind a filter. */
  private void integrate(
      double[] sign, double rOhm, double xOhm, Phasor volts, double from, double until) {
    double stepRad = 2 * Math.PI / (perCycle * STEPS);
    double follow = Math.min(1, stepRad / (2 * Math.PI * feeder.frequencyHz() * lagMs * 1e-3));
    double amps = 0;
    double arcSiemens = 1;
    double neutralVolts = 0;
    double coilAmps = 0;
    boolean out = false;
    for (long k = Math.round(from * perCycle * STEPS); k / STEPS < length() - 1; k++) {
      double cycle = (k + 0.5) / (perCycle * STEPS);
      double driving = neutralVolts;
      for (int p = 0; p < 3; p++) {
        driving += sign[p] * volts.abs() * unit(cycle + volts.angleRad() / (2 * Math.PI), p);
      }
      double arcOhm = arcVolts > 0 ? 1 / arcSiemens : 0;
      double next = (xOhm / stepRad * amps + driving) / (xOhm / stepRad + rOhm + arcOhm);
      out |= cycle > until && next * amps <= 0;
      next = out ? 0 : next;
      arcSiemens +=
          arcVolts > 0 ? follow * (Math.max(1, Math.abs(next)) / arcVolts - arcSiemens) : 0;
      double busVolts = neutralVolts;
      if (resonant) {
        double lossAmps = 0.1 * FARM_SIEMENS * neutralVolts;
        neutralVolts -= stepRad / FARM_SIEMENS * (next + coilAmps + lossAmps);
        coilAmps += stepRad * 1.05 * FARM_SIEMENS * neutralVolts;
      }
      double dropVolts = SOURCE_R_OHM * next + SOURCE_X_OHM * (next - amps) / stepRad;
      int n = (int) ((k + STEPS / 2) / STEPS);
      for (int p = 0; p < 3; p++) {
        values[p][n] += sign[p] * next / STEPS;
        values[3 + p][n] += (busVolts - sign[p] * dropVolts) / STEPS;
      }
      amps = next;
    }
  }

  public int length() {
    return values[0].length - 1;
  }

  /** The samples, set against the healthy state, for an event that began at a whole cycle. */
  public SampleChanges changes(int beginningCycle) {
    SampleHistory history = new SampleHistory();
    history.restart(perCycle);
    for (int n = 0; n < length(); n++) {
      double[] x = sample(n);
      if (Double.isNaN(x[0])) {
        history.addMissing(SampleHistory.LOST);
      } else {
        history.add(x[0], x[1], x[2], x[3], x[4], x[5], 0);
      }
    }
    Measurement before = new Measurement();
    for (int phase = 0; phase < 3; phase++) {
      before.amps[phase].setPolar(-exportAmps, -2 * Math.PI * phase / 3);
      before.volts[phase].setPolar(feeder.phaseVolts(), -2 * Math.PI * phase / 3);
    }
    return new SampleChanges(history, before, (long) beginningCycle * perCycle);
  }

  public double[] sample(int n) {
    return Arrays.stream(values).mapToDouble(channel -> channel[n]).toArray();
  }

  public List<EventReport> reports() {
    return reports(new MonitorSettings(EXACT, Pickup.derivedFrom(feeder), false, 1.5));
  }

  public List<EventReport> reports(MonitorSettings settings) {
    List<EventReport> reports = new ArrayList<>();
    FeederMonitor monitor =
        new FeederMonitor(feeder, settings, START, perCycle * feeder.frequencyHz(), reports::add);
    for (int n = 0; n < length(); n++) {
      double[] x = sample(n);
      monitor.add(x[0], x[1], x[2], x[3], x[4], x[5]);
    }
    monitor.finish();
    return reports;
  }

  /** The one final report, which must also be the last. */
  public Final located() {
    List<EventReport> reports = reports();
    assertThat(reports).filteredOn(Final.class::isInstance).hasSize(1);
    assertThat(reports).last().isInstanceOf(Final.class);
    return (Final) reports.get(reports.size() - 1);
  }

  /** The verdicts of reports that must all be without a distance. */
  public List<Verdict> verdicts() {
    List<EventReport> reports = reports();
    assertThat(reports).allMatch(Unlocated.class::isInstance);
    return reports.stream().map(report -> ((Unlocated) report).verdict()).toList();
  }
}
