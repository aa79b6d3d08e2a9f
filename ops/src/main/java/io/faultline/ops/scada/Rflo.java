package io.faultline.ops.scada;

import com.beanit.openiec61850.BasicDataAttribute;
import com.beanit.openiec61850.BdaQuality.Validity;
import com.beanit.openiec61850.Fc;
import com.beanit.openiec61850.ServerModel;
import io.faultline.dsp.FaultType;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Section;
import io.faultline.ops.event.Event;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One feeder's fault locator node. Each call returns the attributes that it changed. */
final class Rflo {
  private static final int OTHER_LOOP = 7;

  private final Feeder feeder;
  private final boolean test;
  private final Point distance;
  private final Point impedance;
  private final Point loop;
  private final Point operations;
  private int count;

  /** The {@code first} on show, whose {@code final} or {@code withdrawn} is still to come. */
  private @Nullable Event provisional;

  Rflo(ServerModel model, String node, Feeder feeder, boolean test) {
    this.feeder = feeder;
    this.test = test;
    distance = new Point(model, node + ".FltDiskm", Fc.MX);
    impedance = new Point(model, node + ".FltZ", Fc.MX);
    loop = new Point(model, node + ".FltLoop", Fc.ST);
    operations = new Point(model, node + ".OpCntRs", Fc.ST);
  }

  List<BasicDataAttribute> accept(Event event) {
    // A reclose can give its first while the earlier fault's last record is still on its way.
    boolean overtaken =
        provisional != null
            && !provisional.id().equals(event.id())
            && provisional.time().isAfter(event.time());
    return switch (event.stage()) {
      case FIRST -> {
        provisional = event;
        yield show(event, Validity.QUESTIONABLE);
      }
      case FINAL -> overtaken ? count(count + 1, event.time()) : settle(event, count + 1);
      case WITHDRAWN -> overtaken ? List.of() : clear(event.decided());
      case DISTURBANCE -> List.of();
    };
  }

  /** Shows a {@code final} as the feeder's fault number {@code number}. */
  List<BasicDataAttribute> settle(Event event, int number) {
    provisional = null;
    List<BasicDataAttribute> changed = show(event, Validity.GOOD);
    changed.addAll(count(number, event.time()));
    return changed;
  }

  /** Shows no fault. */
  List<BasicDataAttribute> clear(Instant time) {
    provisional = null;
    List<BasicDataAttribute> changed = new ArrayList<>();
    changed.addAll(distance.set(Validity.INVALID, test, time, 0));
    changed.addAll(impedance.set(Validity.INVALID, test, time, 0, 0));
    changed.addAll(loop.set(Validity.INVALID, test, time, OTHER_LOOP));
    return changed;
  }

  private List<BasicDataAttribute> count(int number, Instant time) {
    count = number;
    return operations.set(Validity.GOOD, test, time, count);
  }

  private List<BasicDataAttribute> show(Event event, Validity validity) {
    Event.Location location = event.location();
    if (location == null) {
      return clear(event.decided());
    }
    Instant time = event.time();
    List<BasicDataAttribute> changed = new ArrayList<>();
    changed.addAll(distance.set(validity, test, time, location.distanceKm()));
    changed.addAll(loop.set(validity, test, time, loopOf(location.type())));
    Event.Place place = location.candidates().get(0);
    // A fault from before a restart can lie on a section that the site file has since lost.
    changed.addAll(
        feeder.hasNode(place.to())
            ? impedance.set(validity, test, time, ohmsAndDegreesTo(place))
            : impedance.set(Validity.INVALID, test, time, 0, 0));
    return changed;
  }

  /** The positive-sequence impedance of the conductors from the bus to a place. */
  private double[] ohmsAndDegreesTo(Event.Place place) {
    double r = 0;
    double x = 0;
    for (int node : feeder.path(feeder.node(place.to()))) {
      Section section = feeder.section(node);
      double km = section.to().equals(place.to()) ? place.offsetKm() : section.lengthKm();
      r += km * section.conductor().r1OhmKm();
      x += km * section.conductor().x1OhmKm();
    }
    return new double[] {Math.hypot(r, x), Math.toDegrees(Math.atan2(x, r))};
  }

  private static int loopOf(FaultType type) {
    return switch (type) {
      case AG -> 1;
      case BG -> 2;
      case CG -> 3;
      case AB, ABG -> 4;
      case BC, BCG -> 5;
      case CA, CAG -> 6;
      case ABC -> OTHER_LOOP;
    };
  }
}
