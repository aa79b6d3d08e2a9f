package io.faultline.captures.sim;

import static org.assertj.core.api.Assertions.assertThat;

import io.faultline.captures.GridSource;
import io.faultline.captures.Tool;
import io.faultline.dsp.FaultType;
import io.faultline.locator.model.Cable;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Earthing;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Section;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Scanner;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The transient of a forked, grounded cable, sample by sample against ngspice. There the coupling
 * is made of mutual inductors, and the anti-alias filter of a coil and a capacitor.
 */
class NgspiceTest {
  private static final double OMEGA = 2 * Math.PI * Networks.HZ;
  private static final double RATE_HZ = 4000;
  private static final int CYCLES_BEFORE = 10;
  private static final double LEG_OHMS = 0.8;
  private static final double GROUND_OHMS = 2;

  /** Of each quantity's peak: through the inception's ringing, and from one cycle on. */
  private static final double RINGING = 0.03;

  private static final double AFTER_RINGING = 0.0005;

  /** The arc's conductance follows its current half a step late. */
  private static final double WITH_AN_ARC = 0.002;

  private final List<String> netlist = new ArrayList<>(List.of("forked cable"));

  @ParameterizedTest
  @EnumSource(names = {"AG", "BC", "CAG"})
  void theWaveformsAgree(FaultType type, @TempDir Path folder) throws Exception {
    Feeder feeder = Networks.passiveFork();
    Measure ours =
        Measure.of(
            Scenario.on(feeder)
                .source(new GridSource(900 / Math.hypot(0.3, 3), 10, 0.2, 2))
                .fault(new Fault(type, LEG_OHMS, GROUND_OHMS), Spot.towards(feeder, "A", 3.7))
                .cyclesBefore(CYCLES_BEFORE)
                .inceptionDeg(45)
                .neverCleared()
                .cyclesAfter(3));
    pi("head", "J", 2.5);
    pi("J", "F", 1.2);
    pi("F", "A", 0.8);
    pi("J", "B", 1.5);
    groundingTransformer("J", 8, 45);
    fault(type);

    compare(type.name(), ours, AFTER_RINGING, folder);
  }

  /** A flat cable of 3 km, bonded at its ends, with an arc from core A to its screen at 1.2 km. */
  @Test
  void anArcToAScreenAgrees(@TempDir Path folder) throws Exception {
    Cable cable = new Cable(0.1, 22, 0.5, 44, 280, Cable.Laying.FLAT, 150);
    Section span = new Section("bus", "end", 3, new Conductor(0, 0, 0, 0, 0, 0, cable));
    Feeder feeder =
        new Feeder(
            Networks.HZ,
            Networks.KV,
            List.of(span),
            List.of(),
            List.of(),
            new Earthing(3, 3, 100, Set.of()));
    Measure ours =
        Measure.of(
            Scenario.on(feeder)
                .source(new GridSource(900 / Math.hypot(0.3, 3), 10, 0.2, 2))
                .fault(Fault.of(FaultType.AG, LEG_OHMS).through(Arc.of(700)), Spot.at(feeder, 1.2))
                .cyclesBefore(CYCLES_BEFORE)
                .inceptionDeg(45)
                .neverCleared()
                .cyclesAfter(3));
    // The substation's earth is ngspice's node 0, and remote earth lies beyond its 3 ohm.
    List<String> atFault = List.of("F0", "F1", "F2", "S0", "S1", "S2");
    screenedPi("near", List.of("head0", "head1", "head2", "0", "0", "0"), atFault, 1.2);
    screenedPi("far", atFault, List.of("end0", "end1", "end2", "bond", "bond", "bond"), 1.8);
    add("Rearths bond 0 6");
    closing();
    add("Rfault F0 tip %s\nVarc tip root 0\nBarc root S0 i=v(close)*v(g)*v(root,S0)", LEG_OHMS);
    add("Cg g 0 0.2m ic=0.1\nBg 0 g i=v(close)*(abs(i(Varc))/700-v(g))");

    compare("An arc to a screen", ours, WITH_AN_ARC, folder);
  }

  private void screenedPi(String name, List<String> from, List<String> to, double km) {
    double depthMm = 658.5e3 * Math.sqrt(100 / Networks.HZ);
    double[] selfLog = new double[6];
    Arrays.setAll(selfLog, i -> Math.log(depthMm / (i < 3 ? 0.39 * 22 : 22)));
    String sum =
        IntStream.range(0, 6)
            .mapToObj(i -> "i(V" + name + i + ")")
            .collect(Collectors.joining("+"));
    for (int i = 0; i < 6; i++) {
      String id = name + i;
      add("V%1$s %2$s x%1$s 0\nR%1$s x%1$s y%1$s %3$s", id, from.get(i), (i < 3 ? 0.1 : 0.5) * km);
      add("B%1$s y%1$s z%1$s v=%2$s*(%3$s)", id, OMEGA * Math.PI / 2 * 1e-4 * km, sum);
      add("L%1$s z%1$s %2$s %3$s", id, to.get(i), 2e-4 * selfLog[i] * km);
      for (int j = 0; j < i; j++) {
        double mutualLog =
            Math.log(depthMm / (i % 3 == j % 3 ? 22 : 150 * Math.abs(i % 3 - j % 3)));
        add(
            "K%1$s%2$d L%1$s L%3$s%2$d %4$s",
            id, j, name, mutualLog / Math.sqrt(selfLog[i] * selfLog[j]));
      }
    }
    for (int p = 0; p < 3; p++) {
      add("Ca%s%d %s %s %sn", name, p, from.get(p), from.get(p + 3), 140 * km);
      add("Cb%s%d %s %s %sn", name, p, to.get(p), to.get(p + 3), 140 * km);
    }
  }

  private void compare(String name, Measure ours, double settled, Path folder) throws Exception {
    gridAndInstruments();
    Files.write(folder.resolve("fault.cir"), netlist);
    Tool.run(folder, "ngspice", "-b", "fault.cir");
    List<double[]> theirs =
        Files.readAllLines(folder.resolve("out.txt")).stream().map(NgspiceTest::row).toList();

    double ringing = worst(ours, theirs, -1);
    double after = worst(ours, theirs, 1);
    System.out.printf(
        "%s against ngspice: %.3f %%, then %.4f %%%n", name, 100 * ringing, 100 * after);
    assertThat(ringing).isLessThan(RINGING);
    assertThat(after).isLessThan(settled);
  }

  private static double[] row(String line) {
    try (Scanner numbers = new Scanner(line)) {
      return numbers.tokens().mapToDouble(Double::parseDouble).toArray();
    }
  }

  private static double worst(Measure ours, List<double[]> theirs, double fromCycles) {
    double worst = 0;
    for (int channel = 0; channel < 6; channel++) {
      int phaseA = channel / 3 * 3;
      double peak = Math.max(ours.peak(phaseA, -1, 2), ours.peak(phaseA + 1, -1, 2));
      for (int n = ours.sample(fromCycles); n < ours.recording().samples(); n++) {
        double difference = ours.values(channel)[n] - theirs.get(n)[1 + channel];
        worst = Math.max(worst, Math.abs(difference) / peak);
      }
    }
    return worst;
  }

  private void gridAndInstruments() {
    grid();
    for (int p = 0; p < 3; p++) {
      add("Vct%d bus%d head%d 0", p, p, p);
      filter("i" + p, "i(Vct" + p + ")");
      filter("v" + p, "v(bus" + p + ")");
    }
    add(
        ".options reltol=1e-5 abstol=1e-5 vntol=1e-3 method=gear\n.control\ntran 250u 0.265 0 6u uic\nlinearize");
    add(
        "set wr_singlescale\nwrdata out.txt v(i0) v(i1) v(i2) v(v0) v(v1) v(v2)\nquit\n.endc\n.end");
  }

  /** The stated impedance, of which a parallel resistor of 100 times its size is a part. */
  private void grid() {
    Complex z1 = new Complex(0.3, 3);
    double dampingOhms = 100 * z1.abs();
    Complex coil = z1.reciprocal().subtract(1 / dampingOhms).reciprocal();
    for (int p = 0; p < 3; p++) {
      add("Ve%d e%d 0 sin(0 %s 50 0 0 %d)", p, p, Math.sqrt(2) * Networks.PHASE_VOLTS, -120 * p);
    }
    series("coil", "e", "bus", coil, coil.multiply(2));
    series("damp", "e", "bus", new Complex(dampingOhms), new Complex(2 * dampingOhms));
  }

  private void pi(String from, String to, double km) {
    Conductor cable = Networks.CABLE;
    Complex z1 = new Complex(cable.r1OhmKm(), cable.x1OhmKm()).multiply(km);
    series(to, from, to, z1, new Complex(cable.r0OhmKm(), cable.x0OhmKm()).multiply(km));
    double betweenNf = (cable.c1NfKm() - cable.c0NfKm()) / 3 * km / 2;
    for (String end : List.of(from, to)) {
      for (int p = 0; p < 3; p++) {
        add("Cg%s%s%d %s%d 0 %sn", to, end, p, end, p, cable.c0NfKm() * km / 2);
        add("Cp%s%s%d %s%d %s%d %sn", to, end, p, end, p, end, (p + 1) % 3, betweenNf);
      }
    }
  }

  private void series(String name, String from, String to, Complex z1, Complex z0) {
    Complex mutual = z0.subtract(z1).divide(3);
    Complex self = z1.add(mutual);
    for (int p = 0; p < 3; p++) {
      String id = name + p;
      add("Vs%s %s%d x%s 0", id, from, p, id);
      add("R%s x%s y%s %s", id, id, id, z1.getReal());
      add(
          "B%1$s y%1$s z%1$s v=%2$s*(i(Vs%3$s0)+i(Vs%3$s1)+i(Vs%3$s2))",
          id, mutual.getReal(), name);
      if (self.getImaginary() == 0) {
        add("Vj%s z%s %s%d 0", id, id, to, p);
      } else {
        add("L%s z%s %s%d %s", id, id, to, p, self.getImaginary() / OMEGA);
        add(
            "K%s L%s L%s%d %s",
            id, id, name, (p + 1) % 3, mutual.getImaginary() / self.getImaginary());
      }
    }
  }

  private void groundingTransformer(String at, double r0, double x0) {
    add("Bzero g1 0 v=(v(%1$s0)+v(%1$s1)+v(%1$s2))/3", at);
    add("Rzero g1 g2 %s\nLzero g2 g3 %s\nVzero g3 0 0", r0, x0 / OMEGA);
    for (int p = 0; p < 3; p++) {
      add("Fzero%d %s%d 0 Vzero 1", p, at, p);
    }
  }

  /** The integration rule makes a switching act half of its 31 microsecond step late. */
  private void closing() {
    double seconds = (CYCLES_BEFORE + 45 / 360.0) / Networks.HZ + 0.5 / (8 * RATE_HZ);
    add("Vclose close 0 pwl(0 0 %s 0 %s 1)", seconds - 1e-7, seconds + 1e-7);
  }

  private void fault(FaultType type) {
    closing();
    add("Rstar star 0 %s", type.grounded() ? GROUND_OHMS : 1e9);
    for (int p = 0; p < 3; p++) {
      if (type.involves(p)) {
        add("Bleg%1$d F%1$d star i=v(close)*v(F%1$d,star)/%2$s", p, LEG_OHMS);
      }
    }
  }

  private void filter(String out, String quantity) {
    double corner = 2 * Math.PI * RATE_HZ / 3;
    add("Bf%1$s f%1$s 0 v=%2$s\nRf%1$s f%1$s h%1$s %3$s", out, quantity, Math.sqrt(2));
    add("Lf%1$s h%1$s %1$s %2$s\nCf%1$s %1$s 0 %2$s", out, 1 / corner);
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not a dependency.
  private void add(String format, Object... values) {
    netlist.add(String.format(Locale.ROOT, format, values));
  }
}
