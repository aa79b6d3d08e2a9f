package io.faultline.captures.sim;

import io.faultline.dsp.FaultType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A fault's branches. On a cable with screens, it has burnt through those of the faulted phases:
 * they are joined there, and they are its ground.
 */
final class FaultStar {
  private final Fault fault;
  private final Step step;
  private final List<Branch> legs = new ArrayList<>();
  private final List<Branch> groundPath = new ArrayList<>();

  /** The circuit always turns ABC; the other rotation is the same with B and C renamed. */
  FaultStar(Fault fault, boolean mirrored, Junction at, Netlist netlist) {
    this.fault = fault;
    step = netlist.step();
    FaultType type = mirrored ? fault.type().mirrored() : fault.type();
    int[] phases = IntStream.range(0, 3).filter(type::involves).toArray();
    int star = netlist.addTerminal();
    for (int p : phases) {
      legs.add(netlist.addResistor(at.core(p), star, fault.legOhms()));
    }
    int[] screens = Arrays.stream(phases).map(at::screen).distinct().toArray();
    if (type.grounded()) {
      groundPath.add(netlist.addResistor(star, screens[0], fault.groundOhms()));
    }
    for (int other = 1; other < screens.length; other++) {
      groundPath.add(netlist.addResistor(screens[other], screens[0], 0));
    }
  }

  void strike() {
    groundPath.forEach(Branch::close);
    Arc arc = fault.arc();
    for (Branch leg : legs) {
      if (arc == null) {
        leg.close();
      } else {
        // Between two phases, each leg holds half of the arc.
        leg.strike(new ArcColumn(arc, fault.type().grounded() ? 1 : 0.5, step));
      }
    }
  }

  /** Each leg goes out at its next current zero. */
  void goOut() {
    legs.forEach(Branch::part);
  }

  /** Makes way for the fault that this one turns into. */
  void remove() {
    legs.forEach(Branch::open);
    groundPath.forEach(Branch::open);
  }
}
