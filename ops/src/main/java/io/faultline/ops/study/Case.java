package io.faultline.ops.study;

import io.faultline.captures.sim.Fault;
import io.faultline.captures.sim.Scenario;
import io.faultline.dsp.FaultType;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * One drawn fault. It depends only on the plan and its number, so cases can run in any order. Its
 * values are rounded as they are printed, so that a command made from them repeats it exactly.
 *
 * @param seed of its errors and noise
 * @param windPu the farm's common output, about which the turbines' own are spread
 */
record Case(
    int number,
    int seed,
    Place place,
    FaultType type,
    double ohms,
    Fault.Path path,
    int angleDeg,
    double windPu,
    List<Double> outputsPu) {

  /** Between a turbine's output and the farm's. */
  private static final double CORRELATION = 0.97;

  /** The half-width of the uniform scatter that gives that correlation: 0.125. */
  private static final double SCATTER_PU =
      Math.sqrt(3 * (1.0 / 12) * (1 / (CORRELATION * CORRELATION) - 1));

  static Case draw(Plan plan, int number) {
    SplittableRandom random =
        new SplittableRandom(new SplittableRandom(plan.seed()).nextLong() + number);
    int seed = random.nextInt(Integer.MAX_VALUE);
    Place place = pick(plan.places(), random);
    FaultType type =
        FaultType.of(pick(List.of(FaultType.Family.values()), random), random.nextInt(3));
    double ohms = pick(plan.ohms(), random);
    Fault.Path path = pick(List.of(Fault.Path.values()), random);
    int angleDeg = random.nextInt(360);
    double windPu = rounded(random.nextDouble());
    List<Double> outputsPu =
        Stream.generate(() -> windPu + SCATTER_PU * (2 * random.nextDouble() - 1))
            .limit(plan.bench().model().turbines().size())
            .map(pu -> rounded(Math.max(0, Math.min(pu, 1))))
            .toList();
    return new Case(number, seed, place, type, ohms, path, angleDeg, windPu, outputsPu);
  }

  private static <T> T pick(List<T> choices, SplittableRandom random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static double rounded(double pu) {
    return Math.round(pu * 1000) / 1000.0;
  }

  Scenario scenario(Bench bench) {
    return bench
        .scenario(seed)
        .outputs(outputsPu.stream().mapToDouble(Double::doubleValue).toArray())
        .inceptionDeg(angleDeg)
        .fault(Fault.of(type, ohms, path), place.spot());
  }

  /** What {@code simulate} needs, beside the bench's own options, to make this case. */
  List<String> simulateOptions(Bench bench) {
    List<String> wind = outputsPu.stream().map(String::valueOf).toList();
    return Stream.of(
            List.of("--type", type.name()),
            List.of("--at", Numbers.fixed(place.spot().distanceKm(), 3) + "km"),
            List.of("--towards", bench.model().name(place.spot().node())),
            List.of("--ohms", Numbers.plain(ohms)),
            type.family() == FaultType.Family.DLG
                ? List.of("--ohms-in", path.name().toLowerCase(Locale.ROOT))
                : List.<String>of(),
            List.of("--angle", String.valueOf(angleDeg)),
            List.of("--wind", wind.isEmpty() ? "0" : String.join(",", wind)),
            List.of("--seed", String.valueOf(seed)))
        .flatMap(List::stream)
        .toList();
  }
}
