package io.faultline.ops.study;

import io.faultline.captures.sim.Arc;
import io.faultline.captures.sim.Fault;
import io.faultline.captures.sim.Scenario;
import io.faultline.captures.sim.Spot;
import io.faultline.dsp.FaultType;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Section;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * A fault on the feeder, or behind its bus.
 *
 * @param spot null for one behind the bus
 * @param halfCycles after which it goes out by itself; 0 when it lasts until a breaker opens
 * @param strikes how often one that goes out by itself strikes
 */
public record StagedFault(
    FaultType type,
    double ohms,
    Fault.Path path,
    @Nullable Spot spot,
    @Nullable Arc arc,
    int halfCycles,
    int strikes)
    implements Stimulus {

  /** From one strike's end to the next one's start: time enough for each to be an event. */
  private static final int CYCLES_BETWEEN_STRIKES = 12;

  /** A strike begins within this of a crest of its phase's voltage, where insulation gives way. */
  private static final int STRIKE_SPREAD_DEG = 30;

  @Override
  public Scenario applyTo(Scenario healthy, TestBench bench) {
    Fault resistive = Fault.of(type, ohms, path);
    Fault fault = arc == null ? resistive : resistive.through(arc);
    if (halfCycles > 0) {
      healthy.selfClearing(
          halfCycles, strikes, CYCLES_BETWEEN_STRIKES + Math.ceil(halfCycles / 2.0));
    }
    return spot == null ? healthy.faultBehindBus(fault) : healthy.fault(fault, spot);
  }

  /** The inception angle at which the voltage across a fault of this type has its crest. */
  public static int crestDeg(FaultType type, boolean acbRotation) {
    int phaseDeg = 120 * (acbRotation ? type.mirrored() : type).referencePhase();
    return (phaseDeg + (type.family() == FaultType.Family.SLG ? 90 : 180)) % 360;
  }

  static int drawStrikeDeg(FaultType type, boolean acbRotation, RandomGenerator random) {
    int fromCrestDeg = random.nextInt(-STRIKE_SPREAD_DEG, STRIKE_SPREAD_DEG + 1);
    return Math.floorMod(crestDeg(type, acbRotation) + 180 * random.nextInt(2) + fromCrestDeg, 360);
  }

  /** Any of the models, at 300 V to 2 kV and with a lag of 0.1 to 0.4 ms. */
  static Arc drawArc(RandomGenerator random) {
    Arc.Model model = Conditions.pick(List.of(Arc.Model.values()), random);
    return new Arc(model, 10 * random.nextInt(30, 201), random.nextInt(10, 41) / 100.0);
  }

  @Override
  public List<String> options(Feeder feeder) {
    List<String> words = new ArrayList<>(List.of("--type", type.name()));
    if (spot == null) {
      words.add("--behind-bus");
    } else {
      words.addAll(List.of("--at", Numbers.fixed(spot.distanceKm(), 3) + "km"));
      words.addAll(List.of("--towards", feeder.name(spot.node())));
    }
    words.addAll(List.of("--ohms", Numbers.plain(ohms)));
    if (type.family() == FaultType.Family.DLG) {
      words.addAll(List.of("--ohms-in", Numbers.key(path)));
    }
    if (arc != null) {
      words.addAll(List.of("--arc-volts", Numbers.plain(arc.volts())));
      words.addAll(List.of("--arc-model", Numbers.key(arc.model())));
      words.addAll(List.of("--arc-lag-ms", Numbers.plain(arc.lagMs())));
    }
    if (halfCycles > 0) {
      words.addAll(List.of("--half-cycles", String.valueOf(halfCycles)));
      words.addAll(List.of("--strikes", String.valueOf(strikes)));
    }
    return words;
  }

  @Override
  public String describe(TestBench bench) {
    String place = "behind the bus";
    if (spot != null) {
      Section section = bench.model().section(spot.node());
      place =
          "%s from the bus, between %s and %s"
              .formatted(
                  bench.site().lengthUnit().distance(spot.distanceKm()),
                  section.from(),
                  section.to());
    }
    String brief =
        halfCycles == 0
            ? ""
            : " for %d half cycle%s%s"
                .formatted(
                    halfCycles,
                    halfCycles == 1 ? "" : "s",
                    strikes == 1 ? "" : ", " + strikes + " times");
    return "%s through %s%s ohm%s, %s"
        .formatted(
            type,
            arc == null ? "" : "an arc of " + Numbers.plain(arc.volts()) + " V and ",
            Numbers.plain(ohms),
            brief,
            place);
  }
}
