package io.faultline.locator;

import static io.faultline.locator.Circuit.complex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.faultline.dsp.FaultType;
import io.faultline.dsp.Measurement;
import io.faultline.dsp.Phasor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Turbine;
import java.util.List;
import org.apache.commons.math3.complex.Complex;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The published method against an exact circuit, in the conditions that it assumes. */
class PublishedMethodTest {
  private static final Offset<Double> A_MILLIMETRE = within(1e-6);
  private static final Complex Z1 = new Complex(Feeders.LINE.r1OhmKm(), Feeders.LINE.x1OhmKm());
  private static final Complex Z0 = new Complex(Feeders.LINE.r0OhmKm(), Feeders.LINE.x0OhmKm());
  private static final Complex K0 = Z0.divide(Z1).subtract(1);
  private static final double TRUE_KM = 7.3;

  private final Feeder chain = Feeders.chain();
  private final Circuit before = Circuit.healthy(chain, 0.9);
  private final ClassicalLocator locator = new ClassicalLocator(chain, "C");

  @Test
  void k0NeedsTheMinusOneThatThePaperLeavesOut() {
    Feeder plain = Feeders.plain();
    Measurement idle = Circuit.healthy(plain, 0).head;
    Measurement fault = Circuit.faulted(plain, FaultType.AG, "end", TRUE_KM, 4, 0, List.of()).head;

    assertThat(papersIteration(plain, fault, Z0.divide(Z1), Complex.ZERO)).isLessThan(TRUE_KM - 1);
    assertThat(
            new ClassicalLocator(plain, "end")
                .distanceKm(Method.TAKAGI_ZERO, FaultType.AG, idle, fault))
        .isCloseTo(TRUE_KM, A_MILLIMETRE);
  }

  @Test
  void theShareNeedsTheMinusSignThatThePaperLeavesOut() {
    Measurement fault = faultWithHeldTurbines(FaultType.AG).head;
    double plainKm = locator.distanceKm(Method.TAKAGI_ZERO, FaultType.AG, before.head, fault);
    double printedKm = papersIteration(chain, fault, K0, complex(before.head.amps[0]).divide(3));

    assertThat(printedKm - TRUE_KM).isGreaterThan(1.5 * (plainKm - TRUE_KM)).isGreaterThan(0.1);
    assertThat(locator.distanceKm(Method.COMPENSATED, FaultType.AG, before.head, fault))
        .isCloseTo(TRUE_KM, within(0.002));
  }

  @Test
  void theWalkGivesTheFixedPointOfThePapersIteration() {
    Measurement fault = faultWithHeldTurbines(FaultType.AG).head;
    double iteratedKm = papersIteration(chain, fault, K0, complex(before.head.amps[0]).divide(-3));

    assertThat(locator.distanceKm(Method.COMPENSATED, FaultType.AG, before.head, fault))
        .isCloseTo(iteratedKm, A_MILLIMETRE);
  }

  @ParameterizedTest
  @EnumSource(FaultType.class)
  void ourReadingOfEachLoopIsExactOnAnIdleLine(FaultType type) {
    Feeder plain = Feeders.plain();
    Measurement idle = Circuit.healthy(plain, 0).head;
    Measurement fault = Circuit.faulted(plain, type, "end", TRUE_KM, 6, 0, List.of()).head;

    assertThat(new ClassicalLocator(plain, "end").distanceKm(Method.COMPENSATED, type, idle, fault))
        .isCloseTo(TRUE_KM, A_MILLIMETRE);
  }

  @ParameterizedTest
  @EnumSource(FaultType.class)
  void compensationMakesEveryMethodExactOnASolidFault(FaultType type) {
    Circuit fault = Circuit.faulted(chain, type, "C", TRUE_KM, 1e-5, 0, before.turbineAmps);
    for (Method method : Method.values()) {
      if (method != Method.NETWORK && method.appliesTo(type)) {
        assertThat(locator.compensatedKm(method, type, before.head, fault.head, fault.turbineAmps))
            .as(method.key())
            .isCloseTo(TRUE_KM, within(1e-4));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "ABC")
  void measuredCurrentsAreExactOnATaperedForkWithUnequalTurbines(FaultType type) {
    Feeder fork = Feeders.fork(Feeders.LINE, Feeders.THIN_LINE);
    Circuit loaded = Circuit.healthy(fork, 0.6);
    // The side branch's turbine makes more, and the last one stands still.
    for (int phase = 0; phase < 3; phase++) {
      loaded.turbineAmps.get(3)[phase].mul(2);
      loaded.turbineAmps.get(2)[phase].mul(0);
    }
    Circuit fault = Circuit.faulted(fork, type, "C", TRUE_KM, 10, 0, loaded.turbineAmps);
    ClassicalLocator toC = new ClassicalLocator(fork, "C");

    assertThat(
            toC.compensatedKm(Method.COMPENSATED, type, loaded.head, fault.head, fault.turbineAmps))
        .isCloseTo(TRUE_KM, A_MILLIMETRE);
    assertThat(toC.distanceKm(Method.COMPENSATED, type, loaded.head, fault.head))
        .isNotCloseTo(TRUE_KM, within(0.005));
  }

  @Test
  void refusesAMethodThatDoesNotApplyAndAWrongNumberOfTurbines() {
    Measurement any = before.head;
    assertThatIllegalArgumentException()
        .isThrownBy(() -> locator.distanceKm(Method.TAKAGI_ZERO, FaultType.BC, any, any));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> locator.compensatedKm(Method.TAKAGI, FaultType.BC, any, any, List.of()))
        .withMessageContaining("3 turbines");
  }

  private Circuit faultWithHeldTurbines(FaultType type) {
    return Circuit.faulted(chain, type, "C", TRUE_KM, 25, 0, before.turbineAmps);
  }

  /** The paper's formula for AG on a uniform line, iterated from V_comp = 0. */
  private static double papersIteration(Feeder feeder, Measurement at, Complex k0, Complex share) {
    Phasor sum = new Phasor().set(at.amps[0]).add(at.amps[1]).add(at.amps[2]);
    Complex i0 = complex(sum).divide(3);
    Complex loopAmps = complex(at.amps[0]).add(k0.multiply(i0));
    double km = 0;
    for (int round = 0; round < 100; round++) {
      Complex volts = complex(at.volts[0]);
      for (Turbine turbine : feeder.turbines()) {
        double pastKm = Math.max(0, km - feeder.distanceKm(feeder.node(turbine.at())));
        volts = volts.subtract(Z1.multiply(share).multiply(pastKm));
      }
      km =
          volts.multiply(i0.conjugate()).getImaginary()
              / Z1.multiply(loopAmps).multiply(i0.conjugate()).getImaginary();
    }
    return km;
  }
}
