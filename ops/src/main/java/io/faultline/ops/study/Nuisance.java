package io.faultline.ops.study;

import io.faultline.captures.sim.Incident;
import io.faultline.captures.sim.Scenario;
import io.faultline.dsp.FaultType;
import io.faultline.locator.model.Feeder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A disturbance that is no fault on the feeder's conductors.
 *
 * @param node where it happens; null for the whole feeder
 * @param type the faulted low-voltage phases, or the phase that lost its fuse
 * @param size the residual flux in per unit, the load in MVA, or the fault's resistance in ohms as
 *     the feeder sees it
 */
public record Nuisance(Kind kind, @Nullable String node, FaultType type, double size)
    implements Stimulus {

  private static final double LOAD_POWER_FACTOR = 0.9;

  /** Named as {@code simulate --event} takes them. */
  public enum Kind {
    INRUSH,
    LOAD,
    IN_TURBINE,
    TURBINE_TRIP,
    BLOWN_FUSE
  }

  @Override
  public Scenario applyTo(Scenario healthy, TestBench bench) {
    Feeder feeder = bench.model();
    int[] turbines = node == null ? new int[0] : turbinesAt(feeder, node);
    return switch (kind) {
      case INRUSH ->
          (node == null ? healthy.energise() : healthy).incident(Incident.inrush(size, turbines));
      case LOAD ->
          healthy.incident(
              Incident.loadPickUp(Objects.requireNonNull(node), size, LOAD_POWER_FACTOR));
      case IN_TURBINE -> {
        double ratedMw = feeder.turbines().get(turbines[0]).type().ratedMw();
        double pu = size * ratedMw / Math.pow(feeder.voltageKv(), 2);
        yield healthy.incident(Incident.faultInTurbine(turbines[0], type, pu, bench.clearCycles()));
      }
      case TURBINE_TRIP -> healthy.trip(turbines);
      case BLOWN_FUSE -> healthy.blowFuse(type.referencePhase());
    };
  }

  /** By their places in the feeder's list. */
  public static int[] turbinesAt(Feeder feeder, String node) {
    return IntStream.range(0, feeder.turbines().size())
        .filter(t -> feeder.turbines().get(t).at().equals(node))
        .toArray();
  }

  @Override
  public List<String> options(Feeder feeder) {
    List<String> own =
        switch (kind) {
          case INRUSH -> List.of("--flux", Numbers.plain(size));
          case LOAD -> List.of("--mva", Numbers.plain(size));
          case IN_TURBINE -> List.of("--type", type.name(), "--ohms", Numbers.plain(size));
          case TURBINE_TRIP -> List.of();
          case BLOWN_FUSE -> List.of("--type", type.name());
        };
    List<String> words = new ArrayList<>(List.of("--event", Numbers.key(kind)));
    words.addAll(node == null ? List.of() : List.of("--at", node));
    words.addAll(own);
    return words;
  }

  @Override
  public String describe(TestBench bench) {
    return switch (kind) {
      case INRUSH ->
          node == null
              ? "the feeder is energised"
              : "the transformer at " + node + " is switched on";
      case LOAD -> "a load of " + Numbers.plain(size) + " MVA is switched on at " + node;
      case IN_TURBINE -> type + " behind the transformer of the turbine at " + node;
      case TURBINE_TRIP ->
          node == null ? "every turbine trips" : "the turbine at " + node + " trips";
      case BLOWN_FUSE -> "the VT fuse of phase " + type.name().charAt(0) + " blows";
    };
  }
}
