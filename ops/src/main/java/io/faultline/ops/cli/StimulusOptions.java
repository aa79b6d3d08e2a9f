package io.faultline.ops.cli;

import io.faultline.captures.sim.Arc;
import io.faultline.captures.sim.Fault;
import io.faultline.dsp.FaultType;
import io.faultline.locator.model.Feeder;
import io.faultline.ops.study.Nuisance;
import io.faultline.ops.study.Numbers;
import io.faultline.ops.study.StagedFault;
import io.faultline.ops.study.Stimulus;
import io.faultline.ops.study.TestBench;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code simulate} is to do to the feeder: a fault, or a disturbance that is none. */
final class StimulusOptions {
  private static final double USUAL_FLUX_PU = 0.6;

  @Option(names = "--type", paramLabel = "TYPE", description = "One of ${COMPLETION-CANDIDATES}.")
  private @Nullable FaultType type;

  @Option(
      names = "--at",
      paramLabel = "NODE-OR-KM",
      description = "A node, or a distance from the bus: 7.42 (km), 4.6mi, 900m, 2400ft.")
  private @Nullable String at;

  @Option(
      names = "--towards",
      paramLabel = "NODE",
      description = "The branch on which a distance lies; the longest by default.")
  private @Nullable String towards;

  @Option(
      names = "--behind-bus",
      description = "In place of --at: a fault on the grid's side, which must not be located.")
  private boolean behindBus;

  @Option(
      names = "--ohms",
      paramLabel = "R",
      description = "To ground, or between two phases for AB, BC, CA and ABC. Default: 0.")
  private double ohms;

  @Option(
      names = "--ohms-in",
      paramLabel = "PATH",
      description = "For two phases to ground: ground (the default), legs or split.")
  private Fault.Path path = Fault.Path.GROUND;

  @Option(
      names = "--arc-volts",
      paramLabel = "V",
      description = "Adds an arc that holds this voltage.")
  private @Nullable Double arcVolts;

  @Option(
      names = "--arc-model",
      paramLabel = "MODEL",
      description = "lagging (the default), cassie, square or growing.")
  private Arc.@Nullable Model arcModel;

  @Option(
      names = "--arc-lag-ms",
      paramLabel = "MS",
      description = "Of the arc's conductance. Default: 0.2.")
  private @Nullable Double arcLagMs;

  @Option(
      names = "--half-cycles",
      paramLabel = "N",
      description = "The fault goes out by itself after N half cycles.")
  private @Nullable Integer halfCycles;

  @Option(
      names = "--strikes",
      paramLabel = "N",
      description = "With --half-cycles: it strikes N times. Default: 1.")
  private int strikes = 1;

  @Option(
      names = "--event",
      paramLabel = "KIND",
      description =
          "In place of a fault on the feeder: inrush, load, in_turbine, turbine_trip or blown_fuse.")
  private Nuisance.@Nullable Kind event;

  @Option(
      names = "--flux",
      paramLabel = "PU",
      description = "The residual flux for an inrush. Default: 0.6.")
  private @Nullable Double fluxPu;

  @Option(names = "--mva", paramLabel = "MVA", description = "The size of a load.")
  private @Nullable Double mva;

  /** The node that tells which feeder is meant, if any. */
  @Nullable String node() {
    return towards != null ? towards : at;
  }

  Stimulus read(BaseCommand user, BenchOptions options, TestBench bench) {
    options.within("--ohms", ohms, 0, BenchOptions.MOST_OHMS);
    if ((fluxPu != null && event != Nuisance.Kind.INRUSH)
        || (mva != null) != (event == Nuisance.Kind.LOAD)) {
      throw user.usage("--flux goes with --event inrush, and --event load needs --mva.");
    }
    return event == null
        ? fault(user, options, bench)
        : nuisance(event, user, options, bench.model());
  }

  private StagedFault fault(BaseCommand user, BenchOptions options, TestBench bench) {
    if (type == null) {
      throw user.usage("give the fault's --type, such as AG, or another kind of --event.");
    } else if (behindBus == (at != null)) {
      throw user.usage("give the fault's place with either --at or --behind-bus.");
    } else if (halfCycles == null && strikes != 1) {
      throw user.usage("--strikes needs --half-cycles, the length of each.");
    }
    return new StagedFault(
        type,
        ohms,
        path,
        at == null ? null : SpotArgument.read(user, bench, at, towards),
        arc(user, options, bench.model()),
        halfCycles == null ? 0 : (int) options.within("--half-cycles", halfCycles, 1, 100),
        (int) options.within("--strikes", strikes, 1, 100));
  }

  private @Nullable Arc arc(BaseCommand user, BenchOptions options, Feeder feeder) {
    if (arcVolts == null) {
      if (arcModel != null || arcLagMs != null) {
        throw user.usage("--arc-model and --arc-lag-ms need --arc-volts.");
      }
      return null;
    }
    Arc usual = Arc.of(options.within("--arc-volts", arcVolts, 10, Math.rint(feeder.phaseVolts())));
    return new Arc(
        arcModel == null ? usual.model() : arcModel,
        usual.volts(),
        arcLagMs == null ? usual.lagMs() : options.within("--arc-lag-ms", arcLagMs, 0.01, 5));
  }

  private Nuisance nuisance(
      Nuisance.Kind kind, BaseCommand user, BenchOptions options, Feeder feeder) {
    String named = "--event " + Numbers.key(kind);
    if (behindBus || towards != null || arcVolts != null || halfCycles != null) {
      throw user.usage(
          named + " takes no --behind-bus, --towards, arc or strike: those are a fault's.");
    }
    checkNode(kind, named, user, feeder);
    FaultType phases = type == null ? FaultType.AG : type;
    if (kind == Nuisance.Kind.BLOWN_FUSE && phases.family() != FaultType.Family.SLG) {
      throw user.usage(named + " takes the phase as --type AG, BG or CG.");
    }
    double size = ohms;
    if (kind == Nuisance.Kind.INRUSH) {
      size = fluxPu == null ? USUAL_FLUX_PU : options.within("--flux", fluxPu, -1, 1);
    } else if (mva != null) {
      size = options.within("--mva", mva, 0.001, 10_000);
    }
    return new Nuisance(kind, at, phases, size);
  }

  private void checkNode(Nuisance.Kind kind, String named, BaseCommand user, Feeder feeder) {
    if (kind == Nuisance.Kind.BLOWN_FUSE) {
      if (at != null) {
        throw user.usage(named + " takes no --at.");
      }
    } else if (kind == Nuisance.Kind.LOAD) {
      if (at == null || !feeder.hasNode(at)) {
        throw user.usage(
            named + " needs --at with a node. The nodes are: " + SpotArgument.nodes(feeder) + ".");
      }
    } else if (at == null
        ? kind == Nuisance.Kind.IN_TURBINE
        : Nuisance.turbinesAt(feeder, at).length == 0) {
      String example =
          feeder.turbines().isEmpty()
              ? "and this feeder has none"
              : "such as " + feeder.turbines().get(0).at();
      throw user.usage(named + " needs --at with the node of a turbine, " + example + ".");
    }
  }
}
