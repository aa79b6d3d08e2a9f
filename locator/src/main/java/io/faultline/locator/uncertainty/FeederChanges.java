package io.faultline.locator.uncertainty;

import io.faultline.locator.model.Calibration;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Construction;
import io.faultline.locator.model.Earthing;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Grounding;
import io.faultline.locator.model.Section;
import io.faultline.locator.model.Turbine;
import io.faultline.locator.model.TurbineType;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Copies of a feeder with one kind of part changed. */
public final class FeederChanges {
  private FeederChanges() {}

  public static Feeder conductors(Feeder feeder, UnaryOperator<Conductor> change) {
    Map<Conductor, Conductor> changed = new HashMap<>();
    List<Section> sections =
        feeder.sections().stream()
            .map(
                s ->
                    new Section(
                        s.from(),
                        s.to(),
                        s.lengthKm(),
                        changed.computeIfAbsent(s.conductor(), change),
                        s.splices()))
            .toList();
    return feeder.with(sections, feeder.turbines(), feeder.grounding(), feeder.earthing());
  }

  /** With those conductors scaled that have a scale. */
  public static Feeder scaled(Feeder feeder, Map<Conductor, Calibration.Scale> scales) {
    return conductors(
        feeder,
        line -> {
          Calibration.Scale by = scales.get(line);
          return by == null ? line : scaled(line, by.r1(), by.x1(), by.r0(), by.x0(), 1);
        });
  }

  /** A conductor of the same construction, with each sequence value multiplied. */
  static Conductor scaled(Conductor line, double r1, double x1, double r0, double x0, double c) {
    return new Conductor(
        line.r1OhmKm() * r1,
        line.x1OhmKm() * x1,
        line.r0OhmKm() * r0,
        line.x0OhmKm() * x0,
        line.c1NfKm() * c,
        line.c0NfKm() * c,
        line.construction());
  }

  /** A conductor of the same sequence values. */
  static Conductor builtAs(Conductor line, @Nullable Construction construction) {
    return new Conductor(
        line.r1OhmKm(),
        line.x1OhmKm(),
        line.r0OhmKm(),
        line.x0OhmKm(),
        line.c1NfKm(),
        line.c0NfKm(),
        construction);
  }

  static Feeder grounding(Feeder feeder, double z) {
    List<Grounding> grounding =
        feeder.grounding().stream()
            .map(g -> new Grounding(g.at(), g.r0Ohm() * z, g.x0Ohm() * z))
            .toList();
    return feeder.with(feeder.sections(), feeder.turbines(), grounding, feeder.earthing());
  }

  /**
   * With the earthing multiplied by one factor at the nearer half of the cables' nodes, and by
   * another beyond.
   */
  static Feeder earthing(Feeder feeder, double busOhm, double near, double far) {
    Earthing stated = feeder.earthing();
    List<Integer> nodes =
        IntStream.range(1, feeder.nodeCount())
            .filter(n -> feeder.section(n).conductor().isCable())
            .flatMap(n -> IntStream.of(feeder.parent(n), n))
            .distinct()
            .boxed()
            .sorted(Comparator.comparingDouble(feeder::distanceKm))
            .toList();
    Map<String, Double> ohms = new HashMap<>();
    for (int k = 0; k < nodes.size(); k++) {
      String name = feeder.name(nodes.get(k));
      ohms.put(name, stated.ohmAt(name) * (2 * k < nodes.size() ? near : far));
    }
    Earthing changed =
        new Earthing(stated.nodeOhm(), busOhm, stated.soilOhmM(), stated.unbondedNodes(), ohms);
    return feeder.with(feeder.sections(), feeder.turbines(), feeder.grounding(), changed);
  }

  static Feeder fleet(Feeder feeder, double k1, double negative, double limit, double rating) {
    UnaryOperator<TurbineType> scaled =
        type ->
            new TurbineType(
                type.ratedMw() * rating,
                type.currentLimitPu() * limit,
                type.rideThroughBelowPu(),
                type.k1() * k1,
                type.k2() * negative,
                type.transformerXPu(),
                type.kind(),
                type.machineXPu() / negative);
    List<Turbine> turbines =
        feeder.turbines().stream().map(t -> new Turbine(t.at(), scaled.apply(t.type()))).toList();
    return feeder.with(feeder.sections(), turbines, feeder.grounding(), feeder.earthing());
  }
}
