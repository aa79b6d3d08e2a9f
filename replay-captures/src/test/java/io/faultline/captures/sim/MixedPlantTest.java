package io.faultline.captures.sim;

import static io.faultline.captures.sim.Measure.IA;
import static io.faultline.captures.sim.Measure.VA;
import static org.assertj.core.api.Assertions.assertThat;

import io.faultline.captures.GridSource;
import io.faultline.dsp.FaultType;
import io.faultline.locator.model.Cable;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Earthing;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Section;
import io.faultline.locator.model.Splice;
import io.faultline.locator.model.Tower;
import io.faultline.locator.model.Turbine;
import io.faultline.locator.model.TurbineType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every kind of plant, put together at random: it must start steady, and stay within bounds. */
class MixedPlantTest {
  private static final Tower.Position POLE_TOP = new Tower.Position(0, 12);
  private static final List<Conductor> CONDUCTORS =
      List.of(
          Networks.BARE,
          Networks.CABLE,
          new Conductor(
              0.15,
              0.35,
              0.33,
              1.4,
              10,
              4.5,
              new Tower(new Tower.Position(0, 10), new Tower.Position(0, 11), POLE_TOP)),
          cable(new Cable(0.1, 22, 0.5, 44, 250, Cable.Laying.TREFOIL, 52)),
          cable(
              new Cable(
                  0.06,
                  30,
                  0.3,
                  52,
                  310,
                  Cable.Laying.FLAT,
                  250,
                  new Cable.EarthWire(0.17, 13, 300),
                  false)));

  private static Conductor cable(Cable cable) {
    return new Conductor(0, 0, 0, 0, cable.cNfKm(), cable.cNfKm(), cable);
  }

  static IntStream seeds() {
    return IntStream.range(0, 40);
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static Feeder feeder(Random random) {
    List<String> nodes = new ArrayList<>(List.of("bus"));
    List<Section> sections = new ArrayList<>();
    List<Turbine> turbines = new ArrayList<>();
    Set<String> unbonded = new HashSet<>();
    for (int n = 1; n <= 5; n++) {
      double km = pick(List.of(0.001, 0.6, 4.0), random);
      List<Splice> splices =
          List.of(new Splice("S", km * random.nextInt(3) / 2, random.nextBoolean()));
      sections.add(
          new Section(pick(nodes, random), "N" + n, km, pick(CONDUCTORS, random), splices));
      nodes.add("N" + n);
      TurbineType.Kind kind = pick(List.of(TurbineType.Kind.values()), random);
      turbines.add(
          new Turbine(
              "N" + n, new TurbineType(5, 1.1, 0.9, 2, 2 * random.nextInt(2), 0.07, kind, 0.2)));
      if (random.nextInt(4) == 0) {
        unbonded.add("N" + n);
      }
    }
    return new Feeder(
        Networks.HZ, Networks.KV, sections, turbines, List.of(), new Earthing(5, 100, unbonded));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aFaultOnAnyPlantIsClearedAndTheBusRecovers(int seed) {
    Random random = new Random(7919L * seed);
    Feeder feeder = feeder(random);
    Fault fault = Fault.of(pick(List.of(FaultType.values()), random), random.nextInt(3));
    Arc arc = new Arc(pick(List.of(Arc.Model.values()), random), 900, 0.2);
    Scenario scenario =
        Scenario.on(feeder)
            .source(new GridSource(pick(List.of(150.0, 1000.0), random), 12, random.nextInt(2), 1))
            .wind(random.nextDouble())
            .dipResponse(pick(List.of(DipResponse.values()), random))
            .acbRotation(random.nextBoolean())
            .fault(
                random.nextBoolean() ? fault : fault.through(arc),
                Spot.at(feeder, random.nextDouble() * feeder.lengthKm()));
    if (seed % 4 == 0) {
      scenario.neutral(Neutral.resistor(400));
    }
    Measure measure = Measure.of(scenario);
    double crestVolts = Math.sqrt(2) * Networks.PHASE_VOLTS;

    for (int p = 0; p < 3; p++) {
      assertThat(measure.unrest(IA + p, -3, -0.1)).isLessThan(0.01);
      assertThat(measure.peak(VA + p, 0, 7.9)).isLessThan(3.5 * crestVolts);
      assertThat(measure.peak(IA + p, 7, 7.9)).isLessThan(0.01);
      assertThat(measure.phasor(VA + p, 6.9).abs() / Networks.PHASE_VOLTS).isBetween(0.95, 1.05);
    }
  }
}
