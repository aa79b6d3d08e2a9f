package io.faultline.locator.uncertainty;

import io.faultline.locator.Cables;
import io.faultline.locator.ErrorSource;
import io.faultline.locator.cable.TypicalCable;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Cable;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Section;
import io.faultline.locator.model.Tower;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/**
 * Other feeders that the site file could as well be describing. They are not errors of either sign
 * about the stated one: an interval has to reach from the stated feeder's answer to each of theirs.
 * Those of one source exclude each other, and those of different sources can come together.
 */
public final class Alternatives {
  /** A wet season and a dry one move an earth's resistance by this factor either way. */
  private static final double EARTHING_FACTOR = 2;

  /** A substation's mat, with the screens and shield wires bonded to it, is seldom worse. */
  private static final double USUAL_BUS_OHM = 0.25;

  /** A flat crossarm is the most unequal of the usual towers, and its size does not matter. */
  private static final Tower CROSSARM =
      new Tower(new Tower.Position(-1, 10), new Tower.Position(0, 10), new Tower.Position(1, 10));

  /** Three in a row are this much further apart, on geometric average, than neighbours are. */
  private static final double FLAT_MEAN_OF_SPACING = Math.cbrt(2);

  /** Flat cables are usually laid with a gap of one cable between them. */
  private static final double FLAT_OF_TOUCHING = 2;

  /** Cross-bonding stops the screens' circulating currents, as a very poor screen would. */
  private static final double OPEN_SCREEN_OHM_KM = 1e4;

  /**
   * At an unbonded node the model takes the three screens to be alike, and the earth wire to be one
   * of them. Against a circuit of every wire, that misses by up to this share of the distance.
   */
  private static final double UNBONDED_MISS = 0.04;

  private final Feeder stated;
  private final List<DataError> found = new ArrayList<>();

  private Alternatives(Feeder stated) {
    this.stated = stated;
  }

  public static List<DataError> of(Feeder feeder, Accuracy accuracy) {
    Alternatives alternatives = new Alternatives(feeder);
    alternatives.addScreens(accuracy);
    alternatives.addBonding();
    if (!accuracy.z1Stated()) {
      alternatives.addSpacing(accuracy);
    }
    return alternatives.found;
  }

  private void addScreens(Accuracy accuracy) {
    if (!accuracy.z0Stated() && has(Alternatives::isBareCable)) {
      Feeder trefoil = changed(Alternatives::isBareCable, this::typical);
      earthings(trefoil).forEach(feeder -> add(ErrorSource.SCREENS, feeder));
      if (!accuracy.z1Stated()) {
        addEachOrder(ErrorSource.SCREENS, changed(Alternatives::isBareCable, this::typicalFlat));
      }
    } else if (has(line -> line.construction() instanceof Cable)) {
      earthings(stated).forEach(feeder -> add(ErrorSource.EARTHING, feeder));
    }
  }

  /** At its best and at its worst, and with the earth drawing the current early and late. */
  private static List<Feeder> earthings(Feeder feeder) {
    double busOhm = feeder.earthing().busOhm();
    double better = 1 / EARTHING_FACTOR;
    double worse = EARTHING_FACTOR;
    return List.of(
        FeederChanges.earthing(feeder, busOhm * better, better, better),
        FeederChanges.earthing(feeder, busOhm > 0 ? busOhm * worse : USUAL_BUS_OHM, worse, worse),
        FeederChanges.earthing(feeder, busOhm, better, worse),
        FeederChanges.earthing(feeder, busOhm, worse, better));
  }

  private void addBonding() {
    Predicate<Conductor> crossBonded =
        line -> line.construction() instanceof Cable c && c.crossBonded();
    Predicate<Conductor> unmodelled = crossBonded.or(laid(Cable.Laying.THREE_CORE));
    if (has(unmodelled)) {
      add(ErrorSource.BONDING, changed(unmodelled, line -> FeederChanges.builtAs(line, null)));
    }
    if (has(crossBonded)) {
      add(ErrorSource.BONDING, changed(crossBonded, this::withoutCirculation));
    }
    Predicate<Conductor> unequal =
        laid(Cable.Laying.FLAT)
            .or(line -> line.construction() instanceof Cable c && c.earthWire() != null);
    if (has(unequal) && !stated.earthing().unbondedNodes().isEmpty()) {
      for (double x : new double[] {1 - UNBONDED_MISS, 1 + UNBONDED_MISS}) {
        add(
            ErrorSource.BONDING,
            changed(unequal, line -> FeederChanges.scaled(line, 1, x, 1, x, 1)));
      }
    }
  }

  private void addSpacing(Accuracy accuracy) {
    // A bare cable whose screens are allowed for has had its flat laying with them.
    Predicate<Conductor> bare =
        line -> line.construction() == null && (!line.isCable() || accuracy.z0Stated());
    if (has(bare)) {
      addEachOrder(
          has(bare.and(Conductor::isCable)) ? ErrorSource.LAYING : ErrorSource.GEOMETRY,
          changed(bare, line -> FeederChanges.builtAs(line, CROSSARM)));
    }
    if (has(laid(Cable.Laying.UNKNOWN))) {
      addEachOrder(ErrorSource.LAYING, changed(laid(Cable.Laying.UNKNOWN), this::laidFlat));
    }
  }

  /** With each phase in the middle. */
  private void addEachOrder(ErrorSource source, Feeder feeder) {
    add(source, feeder);
    add(source, feeder.rotated());
    add(source, feeder.rotated().rotated());
  }

  private Conductor typical(Conductor line) {
    return FeederChanges.builtAs(line, TypicalCable.like(line, stated));
  }

  private Conductor laidFlat(Conductor line) {
    Cable cable = (Cable) Objects.requireNonNull(line.construction());
    return rebuilt(line, cable, flat(cable, FLAT_OF_TOUCHING * cable.spacingMm()));
  }

  private Conductor typicalFlat(Conductor line) {
    Cable cable = TypicalCable.like(line, stated);
    return FeederChanges.builtAs(
        line,
        flat(cable, Math.max(cable.screenDiameterMm(), cable.spacingMm() / FLAT_MEAN_OF_SPACING)));
  }

  private Conductor withoutCirculation(Conductor line) {
    Cable cable = (Cable) Objects.requireNonNull(line.construction());
    Conductor open =
        conductor(
            new Cable(
                cable.coreOhmKm(),
                cable.coreDiameterMm(),
                OPEN_SCREEN_OHM_KM,
                cable.screenDiameterMm(),
                cable.cNfKm(),
                cable.laying(),
                cable.spacingMm()));
    return FeederChanges.scaled(
        line, open.r1OhmKm() / line.r1OhmKm(), open.x1OhmKm() / line.x1OhmKm(), 1, 1, 1);
  }

  private static Cable flat(Cable c, double spacingMm) {
    return new Cable(
        c.coreOhmKm(),
        c.coreDiameterMm(),
        c.screenOhmKm(),
        c.screenDiameterMm(),
        c.cNfKm(),
        Cable.Laying.FLAT,
        spacingMm,
        c.earthWire(),
        c.crossBonded());
  }

  /** Keeps any correction that the conductor's sequence values have had. */
  private Conductor rebuilt(Conductor line, Cable from, Cable to) {
    Conductor was = conductor(from);
    return FeederChanges.scaled(
        conductor(to),
        line.r1OhmKm() / was.r1OhmKm(),
        line.x1OhmKm() / was.x1OhmKm(),
        line.r0OhmKm() / was.r0OhmKm(),
        line.x0OhmKm() / was.x0OhmKm(),
        1);
  }

  private Conductor conductor(Cable cable) {
    return Cables.conductor(cable, stated.frequencyHz(), stated.earthing().soilOhmM());
  }

  private static boolean isBareCable(Conductor line) {
    return line.construction() == null && line.isCable();
  }

  private static Predicate<Conductor> laid(Cable.Laying laying) {
    return line -> line.construction() instanceof Cable cable && cable.laying() == laying;
  }

  private boolean has(Predicate<Conductor> kind) {
    return stated.sections().stream().map(Section::conductor).anyMatch(kind);
  }

  private Feeder changed(Predicate<Conductor> kind, UnaryOperator<Conductor> change) {
    return FeederChanges.conductors(stated, line -> kind.test(line) ? change.apply(line) : line);
  }

  private void add(ErrorSource source, Feeder feeder) {
    found.add(new DataError(source, feeder));
  }
}
