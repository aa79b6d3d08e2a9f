package io.faultline.ops.study;

import io.faultline.dsp.FaultType.Family;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A part of a study's cases, by one of their properties. */
record Group(String label, Predicate<Case> holds) {
  private static final int WIND_LEVELS = 5;

  static final Group ALL = new Group("all", drawn -> true);

  static final List<Group> FAMILIES =
      List.of(
          family("SLG", Family.SLG),
          family("DLG", Family.DLG),
          family("LL", Family.LL),
          family("3P", Family.THREE_PHASE));

  static final List<Group> WINDS = IntStream.range(0, WIND_LEVELS).mapToObj(Group::wind).toList();

  static final List<Group> LINES =
      List.of(
          new Group("primary", drawn -> drawn.place().primary()),
          new Group("secondary", drawn -> !drawn.place().primary()));

  static final List<Group> CONDITIONS = Stream.concat(WINDS.stream(), LINES.stream()).toList();

  private static Group family(String label, Family family) {
    return new Group(label, drawn -> drawn.type().family() == family);
  }

  private static Group wind(int level) {
    return new Group(
        100 * level / WIND_LEVELS + "-" + 100 * (level + 1) / WIND_LEVELS + " %",
        drawn -> Math.min((int) (drawn.windPu() * WIND_LEVELS), WIND_LEVELS - 1) == level);
  }

  /** The groups of a list that hold a case, after {@link #ALL}. */
  static List<Group> holding(Case drawn, List<Group> groups) {
    return Stream.concat(Stream.of(ALL), groups.stream().filter(g -> g.holds.test(drawn))).toList();
  }

  /** The families, and then {@link #ALL}. */
  static List<Group> familiesAndAll() {
    return Stream.concat(FAMILIES.stream(), Stream.of(ALL)).toList();
  }
}
