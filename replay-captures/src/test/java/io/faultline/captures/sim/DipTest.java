package io.faultline.captures.sim;

import static io.faultline.captures.sim.Measure.IA;
import static io.faultline.captures.sim.Measure.IB;
import static io.faultline.captures.sim.Measure.IC;
import static io.faultline.captures.sim.Measure.VA;
import static io.faultline.captures.sim.Measure.assertClose;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.faultline.captures.GridSource;
import io.faultline.dsp.FaultType;
import io.faultline.locator.model.TurbineType;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Doubly fed machines, and converters that do not follow their settings. */
class DipTest {
  private static final double RATED_AMPS = 3e6 / (3 * Networks.PHASE_VOLTS);
  private static final double BASE_OHMS = Networks.PHASE_VOLTS / RATED_AMPS;
  private static final TurbineType CONVERTER = new TurbineType(3, 1.1, 0.9, 2, 0, 0.06);

  private static TurbineType machine(double xPu) {
    return new TurbineType(3, 1.1, 0.9, 2, 0, 0.06, TurbineType.Kind.DOUBLY_FED, xPu);
  }

  /** A stiff bus that dips, so that the head carries the turbine's current alone. */
  private static Measure dip(TurbineType type, DipResponse response, FaultType fault, double ohms) {
    return Measure.of(
        Scenario.on(Networks.turbineOnTheBus(type))
            .source(new GridSource(900, 0.1, 10, 1))
            .wind(1)
            .dipResponse(response)
            .faultBehindBus(fault, ohms)
            .neverCleared()
            .cyclesAfter(42));
  }

  /** Active and reactive current that the turbine supplies, against the bus's voltage. */
  private static Complex supplied(Measure measure, double cycles) {
    Complex volts = measure.sequence(VA, 1, cycles);
    return measure
        .sequence(IA, 1, cycles)
        .divide(volts)
        .multiply(-volts.abs() / RATED_AMPS)
        .conjugate();
  }

  @Test
  void aMachineDeliversItsPowerSteadily() {
    Measure measure = Measure.of(Scenario.on(Networks.turbineOnTheBus(machine(0.25))).wind(0.6));
    Complex power = measure.phasor(VA, 2).multiply(measure.phasor(IA, 2).conjugate());

    assertThat(-3 * power.getReal()).isCloseTo(0.6 * 3e6, withinPercentage(0.01));
    assertThat(measure.unrest(IA, -4, 6)).isLessThan(1e-4 * RATED_AMPS);
  }

  /** The equivalent circuit at a slip of 2.2, with the current loop's gain in the rotor. */
  @ParameterizedTest
  @ValueSource(doubles = {0.17, 0.25, 0.32})
  void inNegativeSequenceAMachineIsItsLeakageReactance(double xPu) {
    Measure measure = dip(machine(xPu), DipResponse.SUPPORT, FaultType.BC, 30);
    Complex rotor = new Complex((0.008 + xPu) / 2.2).reciprocal().add(new Complex(0, -1 / 3.0));
    Complex expected = rotor.reciprocal().add(new Complex(0.012, xPu + 0.06));

    Complex seen = measure.sequence(VA, 2, 40).divide(measure.sequence(IA, 2, 40));
    assertClose(seen.divide(BASE_OHMS), expected, 0.01);
  }

  @Test
  void inAShallowDipAMachineRidesThroughAsAConverterDoes() {
    Complex ofMachine = supplied(dip(machine(0.25), DipResponse.CROWBAR, FaultType.ABC, 7), 40);
    Complex ofConverter = supplied(dip(CONVERTER, DipResponse.SUPPORT, FaultType.ABC, 7), 40);

    assertThat(ofConverter.getImaginary()).isGreaterThan(0.1);
    assertClose(ofMachine, ofConverter, 0.01);
  }

  @Test
  void aMachineFeedsABoltedFaultThroughItsLeakageWithAnOffset() {
    Measure measure = dip(machine(0.25), DipResponse.CROWBAR, FaultType.ABC, 0);
    double peak =
        Math.max(measure.peak(IA, 0, 1), Math.max(measure.peak(IB, 0, 1), measure.peak(IC, 0, 1)));
    double symmetrical = Math.sqrt(2) * RATED_AMPS / (0.25 + 0.06);

    assertThat(peak).isBetween(1.2 * symmetrical, 2 * symmetrical);
  }

  @Test
  void behindItsCrowbarAMachineDrawsReactivePower() {
    Measure measure = dip(machine(0.25), DipResponse.CROWBAR, FaultType.BC, 0);
    Complex fired = supplied(measure, 30);
    Complex rotor = new Complex(0.108 / -0.2).reciprocal().add(new Complex(0, -1 / 3.0));
    Complex induction = rotor.reciprocal().add(new Complex(0.012, 0.31));

    assertClose(fired, new Complex(-0.5).divide(induction).conjugate(), 0.01);
    assertThat(fired.getImaginary()).isNegative();
  }

  @Test
  void aConverterThatBlocksDoesSoOnlyInADeepDip() {
    assertThat(supplied(dip(CONVERTER, DipResponse.BLOCK, FaultType.ABC, 2), 10).abs())
        .isLessThan(1e-3);
    assertThat(supplied(dip(CONVERTER, DipResponse.BLOCK, FaultType.ABC, 12), 10).abs())
        .isGreaterThan(1);
  }

  @Test
  void aConverterThatKeepsItsActiveCurrentHasNoneLeftForSupport() {
    Complex current = supplied(dip(CONVERTER, DipResponse.KEEP_ACTIVE, FaultType.ABC, 2), 20);

    // The transformer's reactance takes 0.06 times 1.1 squared, at half the voltage.
    assertThat(current.abs()).isCloseTo(1.1, within(0.002));
    assertThat(current.getImaginary()).isCloseTo(-0.06 * 1.1 * 1.1 / 0.5, within(0.005));
  }
}
