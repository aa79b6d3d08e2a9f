package io.faultline.locator.cable;

import io.faultline.locator.model.Cable;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.model.Section;
import io.faultline.locator.model.Splice;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Where a feeder's screens meet each other and the earth. Its {@link #feeder} has a node at each
 * such place, so it may have more than the site's.
 */
public final class Bonds {
  /**
   * An overhead line's faults go to the soil, and a cable's to its screens. A section this short
   * between the two keeps the loop's impedance from jumping.
   */
  private static final double RISER_KM = 0.001;

  /** About the capacitance of a short cable's sheath. It keeps a floating screen solvable. */
  private static final double UNBONDED_SIEMENS = 1e-5;

  private final Feeder site;
  private final Feeder feeder;
  private final int[] siteNode;
  private final boolean[] screened;

  public Bonds(Feeder site) {
    this.site = site;
    boolean[] screenedOnSite = screenedNodes(site);
    List<Section> sections = new ArrayList<>();
    Map<String, Integer> siteNodes = new HashMap<>();
    for (int n = 1; n < site.nodeCount(); n++) {
      Section whole = site.section(n);
      String from = whole.from();
      double fromKm = 0;
      for (double km : cutsKm(whole, screenedOnSite[site.parent(n)], screenedOnSite[n])) {
        // No site's name holds a control character.
        String to = km == whole.lengthKm() ? whole.to() : whole.to() + "\n" + km;
        sections.add(new Section(from, to, km - fromKm, whole.conductor()));
        siteNodes.put(to, n);
        from = to;
        fromKm = km;
      }
    }
    feeder = site.with(sections, site.turbines(), site.grounding(), site.earthing());
    siteNode =
        IntStream.range(0, feeder.nodeCount())
            .map(n -> siteNodes.getOrDefault(feeder.name(n), 0))
            .toArray();
    screened = screenedNodes(feeder);
  }

  private static boolean[] screenedNodes(Feeder feeder) {
    boolean[] screened = new boolean[feeder.nodeCount()];
    for (int n = 1; n < screened.length; n++) {
      if (feeder.section(n).conductor().construction() instanceof Cable) {
        screened[n] = true;
        screened[feeder.parent(n)] = true;
      }
    }
    return screened;
  }

  /** Where each part of a section ends. */
  private static NavigableSet<Double> cutsKm(
      Section section, boolean screensBefore, boolean screensAfter) {
    double km = section.lengthKm();
    NavigableSet<Double> cuts = new TreeSet<>(Set.of(km));
    if (section.conductor().construction() instanceof Cable) {
      section.splices().stream().filter(Splice::bonded).map(Splice::offsetKm).forEach(cuts::add);
    } else if (!section.conductor().isCable()) {
      cuts.add(screensBefore ? RISER_KM : km);
      cuts.add(screensAfter ? km - RISER_KM : km);
    }
    cuts.removeIf(cut -> !(cut > 0 && cut <= km));
    return cuts;
  }

  public Feeder feeder() {
    return feeder;
  }

  /** The far node of the site's section that holds the section ending at {@code node}. */
  public int siteNode(int node) {
    return siteNode[node];
  }

  /** By node, from the screens to remote earth. With no screens, the node's earth is the soil. */
  double[] earthSiemens() {
    double[] siemens = new double[screened.length];
    for (int n = 1; n < siemens.length; n++) {
      double bondedSiemens =
          screened[n]
              ? 1 / site.earthing().ohmAt(site.name(siteNode[n]))
              : Double.POSITIVE_INFINITY;
      siemens[n] = isUnbonded(n) ? UNBONDED_SIEMENS : bondedSiemens;
    }
    siemens[0] = screened[0] ? 1 / feeder.earthing().busOhm() : Double.POSITIVE_INFINITY;
    return siemens;
  }

  /** By node, from one screen to the other two. */
  double[] bondSiemens() {
    return IntStream.range(0, screened.length)
        .mapToDouble(n -> isUnbonded(n) ? UNBONDED_SIEMENS : Double.POSITIVE_INFINITY)
        .toArray();
  }

  private boolean isUnbonded(int node) {
    return node != 0
        && screened[node]
        && feeder.earthing().unbondedNodes().contains(feeder.name(node));
  }
}
