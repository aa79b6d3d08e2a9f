package io.faultline.locator.cable;

import io.faultline.dsp.Phasor;
import io.faultline.locator.model.Cable;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Tower;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one section has beyond its sequence values, by phase.
 *
 * @param unbalanceOhm null where the three phases are alike
 * @param leak with {@code sheathSiemens}, as in {@link CableImpedance}
 * @param ownScreenLeak with {@code ownScreenSiemens}, the same for a current that runs out on one
 *     screen and back on the other two
 */
record SectionCoupling(
    @Nullable PhaseMatrix unbalanceOhm,
    List<Phasor> leak,
    Phasor sheathSiemens,
    Phasor ownScreenLeak,
    List<Phasor> ownScreenSiemens) {

  static SectionCoupling of(Feeder feeder, int node) {
    Conductor conductor = feeder.section(node).conductor();
    if (conductor.construction() instanceof Cable cable) {
      return ofCable(feeder, cable, feeder.section(node).lengthKm());
    }
    // All of an overhead line's current returns in the earth. Nothing is known of a bare cable's.
    Phasor leak = new Phasor().set(conductor.isCable() ? 0 : 1, 0);
    return new SectionCoupling(
        conductor.construction() instanceof Tower tower
            ? unbalanceOhm(feeder, tower, feeder.section(node).lengthKm())
            : null,
        Collections.nCopies(3, leak),
        new Phasor(),
        new Phasor().set(1, 0),
        List.of(Phasor.array(3)));
  }

  private static PhaseMatrix unbalanceOhm(Feeder feeder, Tower tower, double km) {
    double ohmPerLog = Carson.ohmKmPerLog(feeder.frequencyHz()) * km;
    return new PhaseMatrix(
            (p, q) ->
                new Phasor()
                    .set(
                        0,
                        p == q
                            ? 0
                            : -ohmPerLog
                                * Math.log(tower.spacingM(feeder.placeOf(p), feeder.placeOf(q)))))
        .unbalance();
  }

  private static SectionCoupling ofCable(Feeder feeder, Cable cable, double km) {
    CableImpedance perKm =
        new CableImpedance(cable, feeder.frequencyHz(), feeder.earthing().soilOhmM());
    PhaseMatrix reducedOhmKm = perKm.reducedOhmKm();
    PhaseMatrix ohm =
        new PhaseMatrix((p, q) -> reducedOhmKm.at(feeder.placeOf(p), feeder.placeOf(q)).mul(km));
    Phasor sheathSiemens = perKm.sheathSiemensKm().mul(1 / km);
    List<Phasor> leak = new ArrayList<>();
    List<Phasor> ownScreenSiemens = new ArrayList<>();
    for (int p = 0; p < 3; p++) {
      leak.add(perKm.leak(feeder.placeOf(p)));
      Phasor sheathOhm = new Phasor().set(leak.get(p)).mul(leak.get(p)).div(sheathSiemens);
      Phasor ownOhm = perKm.coaxialOhmKm().mul(km).sub(ohm.at(p, p)).sub(sheathOhm);
      ownScreenSiemens.add(perKm.ownScreenLeak().mul(perKm.ownScreenLeak()).div(ownOhm));
    }
    boolean alike = cable.laying() != Cable.Laying.FLAT && cable.earthWire() == null;
    return new SectionCoupling(
        alike ? null : ohm.unbalance(),
        leak,
        sheathSiemens,
        perKm.ownScreenLeak(),
        ownScreenSiemens);
  }
}
