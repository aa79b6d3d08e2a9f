package io.faultline.locator.calibration;

import io.faultline.locator.calibration.Unknown.Quantity;
import io.faultline.locator.event.MonitorSettings;
import io.faultline.locator.model.Calibration.Gain;
import io.faultline.locator.model.Calibration.Scale;
import io.faultline.locator.model.Conductor;
import io.faultline.locator.model.Feeder;
import io.faultline.locator.uncertainty.FeederChanges;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A feeder as its site file states it, with the names under which it shares errors with others.
 *
 * @param vts feeders with the same name here are measured by the same VTs
 */
public record MeasuredFeeder(
    String name,
    String vts,
    Feeder model,
    Map<Conductor, String> conductorNames,
    MonitorSettings settings) {

  /** All that can move a place on this feeder. */
  public List<Unknown> unknowns() {
    return Stream.concat(
            IntStream.range(0, 6)
                .boxed()
                .flatMap(c -> Stream.of(channel(Quantity.ratio(c)), channel(Quantity.angle(c)))),
            lineUnknowns().stream())
        .toList();
  }

  List<Unknown> lineUnknowns() {
    return model.sections().stream()
        .map(section -> nameOf(section.conductor()))
        .distinct()
        .flatMap(conductor -> Quantity.OF_LINES.stream().map(q -> new Unknown(q, conductor)))
        .toList();
  }

  private Unknown channel(Quantity quantity) {
    return new Unknown(quantity, quantity.isOfVt() ? vts : name);
  }

  String nameOf(Conductor conductor) {
    return Objects.requireNonNull(conductorNames.get(conductor));
  }

  /** In ABC rotation, as the locator sees the channels. */
  List<Gain> gains(ToDoubleFunction<Unknown> values) {
    return IntStream.range(0, 6)
        .map(c -> settings.acbRotation() ? c / 3 * 3 + (3 - c % 3) % 3 : c)
        .mapToObj(
            c ->
                new Gain(
                    factor(values.applyAsDouble(channel(Quantity.ratio(c)))),
                    values.applyAsDouble(channel(Quantity.angle(c)))))
        .toList();
  }

  static Scale scale(String conductor, ToDoubleFunction<Unknown> values) {
    ToDoubleFunction<Quantity> of = q -> factor(values.applyAsDouble(new Unknown(q, conductor)));
    return new Scale(
        of.applyAsDouble(Quantity.R1),
        of.applyAsDouble(Quantity.X1),
        of.applyAsDouble(Quantity.R0),
        of.applyAsDouble(Quantity.X0));
  }

  Feeder corrected(ToDoubleFunction<Unknown> values) {
    Map<Conductor, Scale> scales = new HashMap<>();
    conductorNames.forEach((conductor, named) -> scales.put(conductor, scale(named, values)));
    return FeederChanges.scaled(model, scales);
  }

  private static double factor(double percent) {
    return 1 + percent / 100;
  }
}
