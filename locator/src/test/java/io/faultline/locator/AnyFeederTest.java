package io.faultline.locator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.dsp.Verdict;
import io.faultline.locator.Estimate.Candidate;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Section;
import io.faultline.locator.model.Turbine;
import io.faultline.locator.model.TurbineType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Properties of the locator, on seeded random feeders against the two nodal circuits. */
class AnyFeederTest {
  private static final Accuracy EXACT = new Accuracy(0, 0, 0, 0, 0);
  private static final Accuracy BOUNDS = new Accuracy(0.5, 0.3, 3, 12, 10);

  private static Fix locate(
      Feeder feeder, Accuracy accuracy, Measurement before, Measurement fault, FaultType type) {
    Locator locator = new Locator(feeder, accuracy, 30);
    Fix fix = new Fix(feeder.ends().size());
    locator.freeze(before, false);
    assertThat(locator.locate(fault, fix)).isEqualTo(Verdict.FAULT);
    assertThat(fix.type()).isEqualTo(type);
    return fix;
  }

  private static double missKm(Feeder feeder, Fix fix, RandomFeeders.Spot spot) {
    return IntStream.range(0, fix.count())
        .filter(k -> feeder.name(fix.node(k)).equals(spot.to()))
        .mapToDouble(k -> Math.abs(fix.distanceKm(k) - spot.km()))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  @Test
  void exactSequenceValuesGiveTheTrueSectionAndPlace() {
    RandomFeeders random = new RandomFeeders(11);
    for (int k = 0; k < 40; k++) {
      Feeder feeder = random.bySequenceValues();
      RandomFeeders.Spot spot = random.spot(feeder);
      FaultType type = random.type();
      double powerPu = random.between(0, 0.5);
      Circuit healthy = Circuit.healthy(feeder, powerPu);
      // Two ohms in each leg keep enough voltage for turbines that hold their power.
      Measurement fault =
          Circuit.faulted(feeder, type, spot.to(), spot.km(), 4, powerPu, List.of()).head;

      Fix fix = locate(feeder, EXACT, healthy.head, fault, type);

      assertThat(missKm(feeder, fix, spot)).as("case %d, %s", k, type).isLessThan(0.003);
      assertThat(fix.count()).isLessThanOrEqualTo(feeder.ends().size());
    }
  }

  @Test
  void anExactConstructionGivesTheTrueSectionAndPlace() {
    RandomFeeders random = new RandomFeeders(12);
    for (int k = 0; k < 24; k++) {
      Feeder feeder = random.byConstruction();
      RandomFeeders.Spot spot = random.spot(feeder);
      FaultType type = FaultType.of(FaultType.Family.SLG, k % 3);
      Measurement fault =
          WireCircuit.faulted(
              feeder,
              new WireCircuit.Strike(
                  type, spot.to(), spot.offsetKm(), random.between(0.01, 3), false));

      assertThat(
              missKm(feeder, locate(feeder, EXACT, WireCircuit.healthy(feeder), fault, type), spot))
          .as("case %d", k)
          .isLessThan(0.003);
    }
  }

  @Test
  void aPlaceDoesNotDependOnWhereTheCycleStarts() {
    RandomFeeders random = new RandomFeeders(13);
    for (int k = 0; k < 10; k++) {
      Feeder feeder = random.bySequenceValues();
      RandomFeeders.Spot spot = random.spot(feeder);
      FaultType type = random.type();
      Measurement before = Circuit.healthy(feeder, 0.4).head;
      Measurement fault =
          Circuit.faulted(feeder, type, spot.to(), spot.km(), 4, 0.4, List.of()).head;
      Phasor[] turn =
          Collections.nCopies(6, new Phasor().setPolar(1, random.between(0, 6)))
              .toArray(Phasor[]::new);

      assertThat(
              locate(feeder, BOUNDS, misread(before, turn), misread(fault, turn), type)
                  .distanceKm(0))
          .isCloseTo(locate(feeder, BOUNDS, before, fault, type).distanceKm(0), within(1e-4));
    }
  }

  /** With bounds that are true, about 19 intervals in 20 hold: not fewer, and not all by far. */
  @Test
  void intervalsAreAsWideAsErrorsWithinTheBoundsNeed() {
    RandomFeeders random = new RandomFeeders(14);
    int cases = 100;
    int held = 0;
    double sumOfSquares = 0;
    for (int k = 0; k < cases; k++) {
      Feeder stated = random.bySequenceValues();
      Feeder real = withWrongLines(stated, random);
      RandomFeeders.Spot spot =
          new RandomFeeders.Spot("N0", 0, random.between(0.5, 0.8) * stated.section(1).lengthKm());
      FaultType type = FaultType.of(FaultType.Family.SLG, k % 3);
      Phasor[] gains = Phasor.array(6);
      for (Phasor gain : gains) {
        gain.setPolar(
            factor(random, BOUNDS.ratioPercent()),
            Math.toRadians(random.between(-1, 1) * BOUNDS.angleDeg()));
      }
      Measurement before = misread(Circuit.healthy(real, 0.1).head, gains);
      Measurement fault =
          misread(
              Circuit.faulted(
                      real, type, spot.to(), spot.km(), random.between(0.05, 2), 0.1, List.of())
                  .head,
              gains);

      Candidate place =
          new Assessor(stated, BOUNDS)
              .assess(locate(stated, BOUNDS, before, fault, type), before, fault, 0)
              .candidates()
              .get(0);

      held += place.lowKm() <= spot.km() && spot.km() <= place.highKm() ? 1 : 0;
      sumOfSquares +=
          Math.pow((place.distanceKm() - spot.km()) / ((place.highKm() - place.lowKm()) / 3.92), 2);
    }

    assertThat(held).isGreaterThanOrEqualTo(92);
    assertThat(Math.sqrt(sumOfSquares / cases))
        .as("the misses, in standard deviations")
        .isBetween(0.75, 1.2);
  }

  @Test
  void locatingAllocatesNothingEvenWithScreensAndMachines() {
    RandomFeeders random = new RandomFeeders(15);
    Feeder cables = random.byConstruction();
    TurbineType machine =
        new TurbineType(2, 1.1, 0.9, 2, 0, 0.06, TurbineType.Kind.DOUBLY_FED, 0.25);
    Feeder feeder =
        cables.with(
            cables.sections(),
            List.of(new Turbine("N1", machine), new Turbine("N3", TurbineType.rated(2))),
            List.of(),
            cables.earthing());
    Measurement before = WireCircuit.healthy(cables);
    Measurement fault =
        WireCircuit.faulted(cables, new WireCircuit.Strike(FaultType.BCG, "N2", 0.2, 0.5, true));
    Locator locator = new Locator(feeder, BOUNDS, 30);
    Fix fix = new Fix(feeder.ends().size());
    com.sun.management.ThreadMXBean threads =
        (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
    long leastBytes = Long.MAX_VALUE;
    // Loading classes and compiling them allocate, in some rounds.
    for (int round = 0; round < 20; round++) {
      long startBytes = threads.getCurrentThreadAllocatedBytes();
      locator.freeze(before, false);
      locator.locate(fault, fix);
      leastBytes = Math.min(leastBytes, threads.getCurrentThreadAllocatedBytes() - startBytes);
    }

    assertThat(fix.count()).isPositive();
    assertThat(leastBytes).isZero();
  }

  private static double factor(RandomFeeders random, double boundPercent) {
    return 1 + random.between(-1, 1) * boundPercent / 100;
  }

  private static Feeder withWrongLines(Feeder feeder, RandomFeeders random) {
    double r1 = factor(random, BOUNDS.z1Percent());
    double x1 = factor(random, BOUNDS.z1Percent());
    double r0 = factor(random, BOUNDS.z0Percent());
    double x0 = factor(random, BOUNDS.z0Percent());
    double c = factor(random, BOUNDS.cPercent());
    List<Section> sections = new ArrayList<>();
    for (Section s : feeder.sections()) {
      Conductor was = s.conductor();
      sections.add(
          new Section(
              s.from(),
              s.to(),
              s.lengthKm(),
              new Conductor(
                  was.r1OhmKm() * r1,
                  was.x1OhmKm() * x1,
                  was.r0OhmKm() * r0,
                  was.x0OhmKm() * x0,
                  was.c1NfKm() * c,
                  was.c0NfKm() * c)));
    }
    return feeder.with(sections, feeder.turbines(), feeder.grounding(), feeder.earthing());
  }

  private static Measurement misread(Measurement measured, Phasor[] gains) {
    Measurement read = new Measurement().set(measured);
    for (int p = 0; p < 3; p++) {
      read.amps[p].mul(gains[p]);
      read.volts[p].mul(gains[3 + p]);
    }
    return read;
  }
}
