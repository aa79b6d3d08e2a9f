package io.faultline.ops.study;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.captures.sim.Arc;
import io.faultline.dsp.FaultType;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Section;
import io.faultline.locator.model.Turbine;
import io.faultline.locator.model.TurbineType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;

/** How cases are drawn, and the sums that are kept of them. */
class SamplingTest {
  private static List<Case> cases() throws Exception {
    Plan plan = Plans.of(Plans.RIDGE, OptionalInt.empty());
    return IntStream.rangeClosed(1, 8000).mapToObj(n -> Case.draw(plan, n)).toList();
  }

  @Test
  void turbinesFollowTheFarmWithThePublishedScatterAndCorrelation() throws Exception {
    List<Case> cases = cases();
    double[] farm = cases.stream().mapToDouble(Case::windPu).toArray();
    double[] turbine = cases.stream().mapToDouble(c -> c.outputsPu().get(2)).toArray();
    double[] scatter =
        IntStream.range(0, farm.length).mapToDouble(i -> turbine[i] - farm[i]).toArray();

    assertThat(new PearsonsCorrelation().correlation(farm, turbine)).isCloseTo(0.97, within(0.006));
    assertThat(StatUtils.max(scatter)).isCloseTo(0.125, within(0.0011));
    assertThat(StatUtils.min(scatter)).isCloseTo(-0.125, within(0.0011));
    assertThat(StatUtils.mean(farm)).isCloseTo(0.5, within(0.01));
    assertThat(List.of(StatUtils.min(turbine), StatUtils.max(turbine))).containsExactly(0.0, 1.0);
  }

  @Test
  void theFourFamiliesAreEquallyLikelyAndEveryTypePlaceAndAngleComesUp() throws Exception {
    List<Case> cases = cases();

    assertThat(cases.stream().collect(groupingBy(c -> c.type().family(), counting())).values())
        .allSatisfy(count -> assertThat(count).isBetween(1850L, 2150L));
    assertThat(cases).extracting(Case::type).contains(FaultType.values());
    assertThat(cases.stream().map(Case::place).distinct()).hasSize(17);
    assertThat(cases.stream().map(c -> c.conditions().angleDeg()).distinct()).hasSize(360);
  }

  @Test
  void strikesComeNearACrestOfTheirOwnPhaseWithEveryModelOfArc() throws Exception {
    Plan plan = Plans.of(Plans.VALLEY, OptionalInt.empty(), Plan.Arcs.STRIKES);
    List<Case> cases =
        IntStream.rangeClosed(1, 400)
            .mapToObj(n -> Case.draw(plan, n))
            .filter(c -> c.type().family() == FaultType.Family.SLG)
            .toList();

    for (Case drawn : cases) {
      double radians =
          Math.toRadians(drawn.conditions().angleDeg() - 120 * drawn.type().referencePhase());
      assertThat(Math.abs(Math.sin(radians))).isGreaterThan(0.86);
    }
    assertThat(cases).extracting(c -> c.fault().arc().model()).contains(Arc.Model.values());
    assertThat(cases).extracting(c -> c.fault().halfCycles()).containsOnly(1, 2, 3, 4);
  }

  @Test
  void placesCoverEveryBranchAndThePrimaryLineEndsAtTheFirstTurbine() throws Exception {
    Plan plan = Plans.of(Plans.VALLEY, OptionalInt.empty());

    assertThat(plan.places())
        .hasSize(17)
        .allMatch(place -> place.primary() == place.spot().distanceKm() < 3.6)
        .extracting(place -> plan.bench().model().name(place.spot().node()))
        .contains("V1", "JB", "V2", "V3", "V4", "V5", "V6");
  }

  @Test
  void aShortPrimaryLineStillGetsPlacesAndAPlainLineIsAllPrimary() {
    Conductor wire = new Conductor(0.1, 0.3, 0.3, 1, 0, 0);
    List<Section> sections =
        List.of(new Section("bus", "A", 0.06, wire), new Section("A", "B", 9.94, wire));
    List<Turbine> atA = List.of(new Turbine("A", TurbineType.rated(2)));

    assertThat(Place.spread(new Feeder(50, 20, sections, atA, List.of()), 17))
        .filteredOn(Place::primary)
        .hasSize(3);
    assertThat(Place.spread(new Feeder(50, 20, sections, List.of(), List.of()), 4))
        .allMatch(Place::primary)
        .extracting(place -> place.spot().distanceKm())
        .containsExactly(1.25, 3.75, 6.25, 8.75);
  }

  @Test
  void theShareWithANeighbourIsThatOfComparingEveryPair() {
    Random random = new Random(3);
    Neighbours neighbours = new Neighbours();
    List<Double> amps = new ArrayList<>();
    while (amps.size() < 250) {
      amps.add(2000 * random.nextDouble());
      neighbours.add(amps.get(amps.size() - 1));
      long paired =
          amps.stream()
              .filter(a -> amps.stream().filter(b -> Math.abs(a - b) <= 10).count() > 1)
              .count();

      assertThat(neighbours.percent()).isEqualTo(100.0 * paired / amps.size());
    }
  }

  @Test
  void quantilesAreWithinOnePercentOfThoseOfTheSortedValues() {
    double[] values =
        new Random(5).doubles(5000, -3, 2).map(power -> Math.pow(10, power)).toArray();
    Spread spread = new Spread();
    Arrays.stream(values).forEach(spread::add);
    Arrays.sort(values);

    for (int percent : List.of(5, 25, 50, 75, 95)) {
      assertThat(spread.percentile(percent) / values[50 * percent - 1]).isCloseTo(1, within(0.01));
    }
    assertThat(spread.max()).isEqualTo(values[4999]);
  }
}
