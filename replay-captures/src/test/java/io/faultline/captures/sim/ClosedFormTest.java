package io.faultline.captures.sim;

import static io.faultline.captures.sim.Measure.IA;
import static io.faultline.captures.sim.Measure.IB;
import static io.faultline.captures.sim.Measure.VA;
import static io.faultline.captures.sim.Measure.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.faultline.captures.GridSource;
import io.faultline.dsp.FaultType;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Grounding;
import io.faultline.locator.model.Section;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The passive network against symmetrical components and line theory. */
class ClosedFormTest {
  private static final double STEADY = 1e-4;

  /** 0.3 + j3 ohm, and 0.6 + j6 ohm in zero sequence. */
  private static final GridSource GRID = new GridSource(900 / Math.hypot(0.3, 3), 10, 0.2, 2);

  private static final Complex SOURCE_1 = new Complex(0.3, 3);
  private static final Complex SOURCE_0 = new Complex(0.6, 6);
  private static final Complex KM_1 = new Complex(0.15, 0.35);
  private static final Complex KM_0 = new Complex(0.33, 1.4);
  private static final Complex Z1 = SOURCE_1.add(KM_1.multiply(7));
  private static final Complex Z0 = SOURCE_0.add(KM_0.multiply(7));

  private static Measure standing(Feeder feeder, Fault fault) {
    Scenario scenario = Scenario.on(feeder).source(GRID).fault(fault, Spot.at(feeder, 7));
    return Measure.of(scenario.neverCleared().cyclesAfter(20));
  }

  @ParameterizedTest
  @EnumSource(FaultType.class)
  void everyTypeDrawsTheCurrentOfItsSequenceNetworks(FaultType type) {
    Measure measure = standing(Networks.line(), Fault.of(type, 4));
    Complex emf = measure.phasor(VA + type.referencePhase(), -2);
    Complex loop =
        switch (type.family()) {
          case SLG -> Z1.multiply(2).add(Z0).add(3 * 4);
          case LL -> Z1.multiply(2).add(4);
          case DLG -> Z1.add(parallel(Z1, Z0.add(3 * 4)));
          case THREE_PHASE -> Z1.add(4 / 2.0);
        };
    Complex positive =
        measure.sequence(IA, 1, 18).multiply(Measure.turn(-120 * type.referencePhase()));

    assertThat(emf.abs()).isCloseTo(Networks.PHASE_VOLTS, within(STEADY * Networks.PHASE_VOLTS));
    assertClose(positive, emf.divide(loop), STEADY);
    for (int p = 0; p < 3; p++) {
      assertThat(measure.phasor(IA + p, 18).abs() > 1).isEqualTo(type.involves(p));
    }
  }

  @ParameterizedTest
  @EnumSource(Fault.Path.class)
  void twoPhasesToGroundHaveTheirResistanceWhereItWasPut(Fault.Path path) {
    double leg = List.of(6.0, 0.0, 3.0).get(path.compareTo(Fault.Path.LEGS));
    Measure measure = standing(Networks.line(), Fault.of(FaultType.BCG, 6, path));
    Complex loop = Z1.add(leg).add(parallel(Z1.add(leg), Z0.add(leg + 3 * (6 - leg))));

    assertClose(measure.sequence(IA, 1, 18), measure.phasor(VA, -2).divide(loop), STEADY);
  }

  @Test
  void voltageAndCurrentHaveNoSkewBetweenThem() {
    Measure measure = standing(Networks.line(), Fault.of(FaultType.ABC, 100));
    Complex seen = measure.phasor(VA, 18).divide(measure.phasor(IA, 18));

    assertThat(Math.toDegrees(seen.divide(KM_1.multiply(7).add(50)).getArgument()))
        .isCloseTo(0, within(0.0005));
  }

  @Test
  void aGroundingTransformerTakesItsShareOfTheZeroSequencePastTheCts() {
    Complex transformer = new Complex(5, 20);
    Measure measure =
        standing(Networks.line(new Grounding("bus", 5, 20)), Fault.of(FaultType.AG, 0));
    Complex zero = parallel(SOURCE_0, transformer).add(KM_0.multiply(7));
    Complex atFault = measure.phasor(VA, -2).divide(Z1.multiply(2).add(zero));

    assertClose(
        measure.sequence(IA, 0, 18),
        atFault.multiply(transformer).divide(transformer.add(SOURCE_0)),
        STEADY);
  }

  @Test
  void aFaultAtTheRightAngleHasTheOffsetOfAnRlCircuit() {
    Scenario scenario = Scenario.on(Networks.line()).source(new GridSource(1e7, 10, 0.1, 1));
    Complex z = KM_1.multiply(7);
    double inceptionDeg = Math.toDegrees(z.getArgument()) + 270;
    Measure measure =
        Measure.of(scenario.rateHz(16_000).fault(FaultType.ABC, 7, 0).inceptionDeg(inceptionDeg));
    double peakAmps = Math.sqrt(2) * Networks.PHASE_VOLTS / z.abs();
    // The filter delays by 0.6 of a sample, and a switching acts a quarter of one late.
    double startSample = measure.exactSample(0) + 0.6 + 0.25;

    for (int n = measure.sample(0.05); n < measure.sample(2); n++) {
      double radians = 2 * Math.PI * (n - startSample) / 320;
      double offset = Math.exp(-radians * z.getReal() / z.getImaginary());
      assertThat((double) measure.values(IA)[n])
          .isCloseTo(peakAmps * (offset - Math.cos(radians)), within(0.01 * peakAmps));
    }
  }

  @Test
  void anOpenCableDrawsTheChargingCurrentOfADistributedLine() {
    Conductor cable = Networks.CABLE;
    Feeder feeder =
        new Feeder(50, 30, List.of(new Section("bus", "end", 40, cable)), List.of(), List.of());
    Measure measure = Measure.of(Scenario.on(feeder));
    Complex z = new Complex(cable.r1OhmKm(), cable.x1OhmKm());
    Complex y = new Complex(0, 2 * Math.PI * 50 * cable.c1NfKm() * 1e-9);
    Complex admittance = y.divide(z).sqrt().multiply(z.multiply(y).sqrt().multiply(40).tanh());

    assertClose(measure.phasor(IB, 2).divide(measure.phasor(VA + 1, 2)), admittance, STEADY);
  }

  @Test
  void aLeadingFarSourceSendsPowerToTheBus() {
    Measure measure =
        Measure.of(Scenario.on(Networks.line()).source(GRID).farSource("end", GRID, 5));
    Complex amps = measure.phasor(IA, 2);
    Complex emf = measure.phasor(VA, 2).add(SOURCE_1.multiply(amps));
    Complex loop = SOURCE_1.multiply(2).add(KM_1.multiply(10));

    assertClose(amps, emf.subtract(emf.multiply(Measure.turn(5))).divide(loop), STEADY);
  }

  private static Complex parallel(Complex a, Complex b) {
    return a.multiply(b).divide(a.add(b));
  }
}
