package io.faultline.locator;

import io.faultline.dsp.Measurement;
import io.faultline.locator.Estimate.Candidate;
import io.faultline.locator.model.Accuracy;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.network.FeederEquations;
import io.faultline.locator.path.FeederTree;
import io.faultline.locator.uncertainty.ErrorPropagation;
import io.faultline.locator.uncertainty.FaultCase;
import io.faultline.locator.uncertainty.Margins;
import io.faultline.locator.uncertainty.ResidualBand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Says how sure a {@link Fix} is: it gives each place an interval, ranks the places, and sets the
 * other methods beside them. It allocates, and is not safe for several threads.
 */
public final class Assessor {
  /** {@code reachMisfit} is the part of the misfit that comes from a branch being too short. */
  private record Assessed(
      Candidate candidate, int place, double reachMisfit, ErrorSource dominant) {}

  private final FeederTree tree;
  private final ErrorPropagation propagation;

  public Assessor(Feeder feeder, Accuracy accuracy) {
    FeederEquations equations = new FeederEquations(feeder, accuracy);
    tree = equations.tree;
    propagation = new ErrorPropagation(feeder, equations, accuracy);
  }

  /**
   * Assesses a fix that holds at least one place.
   *
   * @param scatterKm the standard deviation of the distance between windows of the record
   */
  public Estimate assess(Fix fix, Measurement preFault, Measurement fault, double scatterKm) {
    return assess(fix, preFault, fault, scatterKm, false);
  }

  /**
   * The same. With {@code mayBeArc}, intervals reach as far towards the bus as an arc reads long.
   */
  public Estimate assess(
      Fix fix, Measurement preFault, Measurement fault, double scatterKm, boolean mayBeArc) {
    FaultCase faultCase = new FaultCase(fix.method(), fix.type(), preFault, fault, mayBeArc);
    List<Assessed> places = new ArrayList<>();
    for (int place = 0; place < fix.count(); place++) {
      places.add(assessPlace(fix, place, faultCase, scatterKm));
    }
    double least = places.stream().mapToDouble(p -> p.candidate.misfit()).min().orElseThrow();
    // Two loops can disagree because of what the site file leaves unknown, so that only ranks.
    places.removeIf(p -> p.reachMisfit > least + Margins.POOR_FIT);
    // Among equals the fix's order stays, so that a `first` and its `final` name the same place.
    places.sort(
        Comparator.comparingDouble(p -> Math.max(p.candidate.misfit(), least + Margins.RANKED)));
    Assessed best = places.get(0);
    return new Estimate(
        fix.type(),
        fix.method(),
        fix.resistanceOhm(best.place),
        places.stream().map(Assessed::candidate).toList(),
        places.size() > 1 && places.get(1).candidate.misfit() <= least + Margins.RANKED,
        methodsKm(fix, best.place, preFault, fault),
        best.dominant);
  }

  private Assessed assessPlace(Fix fix, int place, FaultCase faultCase, double scatterKm) {
    double km = fix.distanceKm(place);
    int[] path = tree.paths[fix.path(place)];

    ResidualBand band = propagation.band(faultCase, fix.path(place), km);
    double reachMisfit = fix.exact(place) ? 0 : band.misfit();
    double highKm = Math.max(band.highKm(), band.lastRootKm());
    double endKm = tree.distanceKm(path[path.length - 1], 1);
    for (int p = 0; p < tree.paths.length; p++) {
      int[] other = tree.paths[p];
      int fork = Arrays.mismatch(path, other);
      if (fork > fix.step(place)) {
        endKm = Math.max(endKm, tree.distanceKm(other[other.length - 1], 1));
        if (highKm > tree.distanceKm(path[fork], 0)) {
          highKm = Math.max(highKm, propagation.band(faultCase, p, km).highKm());
        }
      }
    }
    double floorKm = Margins.floorKm(tree.feeder, km, fix.method() == Method.NETWORK);
    double extraKm = Math.hypot(Margins.INTERVAL_SIGMAS * scatterKm, floorKm);
    Candidate candidate =
        new Candidate(
            fix.node(place),
            km,
            Math.max(0, km - Math.hypot(km - band.lowKm(), extraKm)),
            Math.min(endKm, km + Math.hypot(highKm - km, extraKm)),
            Math.max(reachMisfit, band.loopMisfit()));
    return new Assessed(
        candidate, place, reachMisfit, dominant(band, highKm - band.lowKm(), scatterKm));
  }

  private static ErrorSource dominant(ResidualBand band, double widthKm, double scatterKm) {
    Map<ErrorSource, Double> variances = band.varianceBySource();
    double total = variances.values().stream().mapToDouble(Double::doubleValue).sum();
    Map.Entry<ErrorSource, Double> largest =
        Collections.max(variances.entrySet(), Map.Entry.comparingByValue());
    double largestSigmaKm = widthKm / 4 * Math.sqrt(largest.getValue() / total);
    return largestSigmaKm > scatterKm ? largest.getKey() : ErrorSource.SCATTER;
  }

  private Map<Method, Double> methodsKm(
      Fix fix, int place, Measurement preFault, Measurement fault) {
    ClassicalLocator classical = new ClassicalLocator(tree, tree.paths[fix.path(place)]);
    Map<Method, Double> km = new EnumMap<>(Method.class);
    for (Method method : Method.values()) {
      if (method == fix.method()) {
        km.put(method, fix.distanceKm(place));
      } else if (method != Method.NETWORK && method.appliesTo(fix.type())) {
        km.put(method, classical.distanceKm(method, fix.type(), preFault, fault));
      }
    }
    return Collections.unmodifiableMap(km);
  }
}
