package io.faultline.ops.study;

import io.faultline.captures.sim.Arc;
import io.faultline.captures.sim.Fault;
import io.faultline.captures.sim.Neutral;
import io.faultline.captures.sim.Scenario;
import io.faultline.dsp.FaultType;
import io.faultline.locator.model.Feeder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One drawn event that is no fault on the feeder, and so must get no place on it. */
record Disturbance(int number, Kind kind, Stimulus stimulus, Conditions conditions) {
  /** A plain line's load is drawn up to this; a collector's up to its turbines' rating. */
  private static final double PLAIN_LINE_AMPS = 400;

  private static final List<Double> OHMS = List.of(0.0, 0.0, 2.0, 10.0, 25.0);

  /** What happens, and the causes in a record that are true of it. */
  enum Kind {
    FAULT_BEHIND_BUS("behind_bus voltage_only earth_fault"),
    STRIKE_BEHIND_BUS("behind_bus voltage_only earth_fault"),
    EARTH_FAULT_ISOLATED("earth_fault behind_bus"),
    EARTH_FAULT_COIL("earth_fault behind_bus"),
    FEEDER_ENERGISED("energisation"),
    TRANSFORMER_INRUSH("energisation"),
    /** At the head, more load and less generation look alike. */
    LOAD_PICKED_UP("load_change generation_lost"),
    FAULT_IN_TURBINE("in_turbine"),
    TURBINES_TRIP("generation_lost breaker_opened"),
    BLOWN_FUSE("vt_failure voltage_only");

    private final String causes;

    Kind(String causes) {
      this.causes = causes;
    }

    boolean hasCause(@Nullable String cause) {
      return Arrays.asList(causes.split(" ", -1)).contains(cause);
    }

    /** Those that can happen on a bench. */
    static List<Kind> on(TestBench bench) {
      Set<Kind> kinds = EnumSet.allOf(Kind.class);
      if (bench.model().turbines().isEmpty()) {
        kinds.removeAll(List.of(TRANSFORMER_INRUSH, FAULT_IN_TURBINE, TURBINES_TRIP));
      }
      if (bench.neutral() != null || !bench.model().grounding().isEmpty()) {
        kinds.removeAll(List.of(EARTH_FAULT_ISOLATED, EARTH_FAULT_COIL));
      }
      return List.copyOf(kinds);
    }
  }

  /** The kinds take turns, and all else is drawn. */
  static Disturbance draw(TestBench bench, long studySeed, int number) {
    SplittableRandom random = Conditions.chance(studySeed, number);
    List<Kind> kinds = Kind.on(bench);
    Kind kind = kinds.get((number - 1) % kinds.size());
    Conditions conditions =
        Conditions.draw(random.nextInt(Integer.MAX_VALUE), bench.model(), random);
    Stimulus stimulus = stimulus(kind, bench.model(), random);
    if (stimulus instanceof StagedFault fault && fault.halfCycles() > 0) {
      conditions =
          conditions.at(
              StagedFault.drawStrikeDeg(fault.type(), bench.site().acbRotation(), random));
    }
    return new Disturbance(number, kind, stimulus, conditions);
  }

  private static Stimulus stimulus(Kind kind, Feeder feeder, SplittableRandom random) {
    FaultType any =
        FaultType.of(
            Conditions.pick(List.of(FaultType.Family.values()), random), random.nextInt(3));
    FaultType toGround = FaultType.of(FaultType.Family.SLG, random.nextInt(3));
    double ohms = Conditions.pick(OHMS, random);
    Arc arc = StagedFault.drawArc(random);
    Arc perhapsArc = random.nextBoolean() ? arc : null;
    double fluxPu = random.nextInt(-80, 81) / 100.0;
    String turbine =
        feeder.turbines().isEmpty() ? null : Conditions.pick(feeder.turbines(), random).at();
    return switch (kind) {
      case FAULT_BEHIND_BUS ->
          new StagedFault(any, ohms, Fault.Path.GROUND, null, perhapsArc, 0, 1);
      case STRIKE_BEHIND_BUS ->
          new StagedFault(toGround, ohms, Fault.Path.GROUND, null, arc, random.nextInt(1, 5), 1);
      case EARTH_FAULT_ISOLATED, EARTH_FAULT_COIL ->
          new StagedFault(toGround, ohms, Fault.Path.GROUND, null, perhapsArc, 0, 1);
      case FEEDER_ENERGISED -> new Nuisance(Nuisance.Kind.INRUSH, null, any, fluxPu);
      case TRANSFORMER_INRUSH -> new Nuisance(Nuisance.Kind.INRUSH, turbine, any, fluxPu);
      case LOAD_PICKED_UP -> load(feeder, random);
      case FAULT_IN_TURBINE -> new Nuisance(Nuisance.Kind.IN_TURBINE, turbine, any, ohms);
      case TURBINES_TRIP ->
          new Nuisance(Nuisance.Kind.TURBINE_TRIP, random.nextBoolean() ? null : turbine, any, 0);
      case BLOWN_FUSE -> new Nuisance(Nuisance.Kind.BLOWN_FUSE, null, toGround, 0);
    };
  }

  private static Nuisance load(Feeder feeder, SplittableRandom random) {
    double mostAmps = feeder.turbines().isEmpty() ? PLAIN_LINE_AMPS : feeder.ratedAmps();
    double mva = 3e-6 * feeder.phaseVolts() * mostAmps * random.nextDouble(0.2, 1);
    String node = feeder.name(random.nextInt(1, feeder.nodeCount()));
    return new Nuisance(Nuisance.Kind.LOAD, node, FaultType.ABC, Math.ceil(1000 * mva) / 1000);
  }

  Scenario scenario(TestBench bench) {
    Scenario scenario = conditions.scenario(bench, stimulus);
    return switch (kind) {
      case EARTH_FAULT_ISOLATED -> scenario.neutral(Neutral.isolated());
      case EARTH_FAULT_COIL -> scenario.neutral(Neutral.petersenCoil());
      default -> scenario;
    };
  }

  String command(TestBench bench, List<String> benchOptions) {
    List<String> options = new ArrayList<>(benchOptions);
    if (kind == Kind.EARTH_FAULT_ISOLATED || kind == Kind.EARTH_FAULT_COIL) {
      options.addAll(List.of("--neutral", kind == Kind.EARTH_FAULT_COIL ? "coil" : "isolated"));
    }
    return conditions.command(bench, options, stimulus, number);
  }
}
