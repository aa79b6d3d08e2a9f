package io.faultline.ops.study;

import io.faultline.captures.sim.Arc;
import io.faultline.captures.sim.Fault;
import io.faultline.dsp.FaultType;
import java.util.List;
import java.util.SplittableRandom;

/** One drawn fault. It depends only on the plan and its number. */
record Case(int number, Place place, StagedFault fault, Conditions conditions) {
  private static final int MOST_STRIKE_HALF_CYCLES = 4;

  static Case draw(Plan plan, int number) {
    SplittableRandom random = Conditions.chance(plan.seed(), number);
    int seed = random.nextInt(Integer.MAX_VALUE);
    Place place = Conditions.pick(plan.places(), random);
    FaultType type = FaultType.of(Conditions.pick(plan.families(), random), random.nextInt(3));
    double ohms = Conditions.pick(plan.ohms(), random);
    Fault.Path path = Conditions.pick(List.of(Fault.Path.values()), random);
    Conditions conditions = Conditions.draw(seed, plan.bench().model(), random);
    Arc arc = plan.arcs() == Plan.Arcs.NONE ? null : StagedFault.drawArc(random);
    int halfCycles = 0;
    if (plan.arcs() == Plan.Arcs.STRIKES) {
      halfCycles = 1 + random.nextInt(MOST_STRIKE_HALF_CYCLES);
    }
    // Insulation gives way near a crest, and a farm that is not solidly earthed shows little else.
    if (arc != null || plan.bench().neutral() != null) {
      conditions =
          conditions.at(StagedFault.drawStrikeDeg(type, plan.bench().site().acbRotation(), random));
    }
    StagedFault fault = new StagedFault(type, ohms, path, place.spot(), arc, halfCycles, 1);
    return new Case(number, place, fault, conditions);
  }

  FaultType type() {
    return fault.type();
  }

  double ohms() {
    return fault.ohms();
  }

  double windPu() {
    return conditions.windPu();
  }

  List<Double> outputsPu() {
    return conditions.outputsPu();
  }
}
