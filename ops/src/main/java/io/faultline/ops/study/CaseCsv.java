package io.faultline.ops.study;

import static io.faultline.ops.study.Numbers.fixed;

import io.faultline.dsp.FaultType;
import io.faultline.locator.model.Feeder;
import io.faultline.ops.text.Plain;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Every case as a row: what was drawn, and what each method made of it. */
final class CaseCsv {
  /** Without it, Excel does not read the file as UTF-8. */
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  private static final String EOL = "\r\n";

  private final Map<String, Function<Result, Object>> columns = new LinkedHashMap<>();
  private final Writer out;

  CaseCsv(Feeder feeder, Writer out) throws IOException {
    this.out = out;
    addTruth(feeder);
    addAnswers(feeder);
    out.write(BYTE_ORDER_MARK + String.join(",", columns.keySet()) + EOL);
  }

  private void addTruth(Feeder feeder) {
    drawn("case", Case::number);
    drawn("type", Case::type);
    drawn("from", c -> Plain.cell(feeder.section(c.place().spot().node()).from()));
    drawn("to", c -> Plain.cell(feeder.name(c.place().spot().node())));
    drawn("distance_km", c -> fixed(c.place().spot().distanceKm(), 3));
    drawn("line", c -> c.place().line());
    drawn("ohms", c -> Numbers.plain(c.ohms()));
    drawn(
        "ohms_in",
        c ->
            c.type().family() == FaultType.Family.DLG
                ? c.path().name().toLowerCase(Locale.ROOT)
                : "");
    drawn("angle_deg", Case::angleDeg);
    drawn("wind_pu", c -> fixed(c.windPu(), 3));
    drawn(
        "outputs_pu",
        c -> c.outputsPu().stream().map(String::valueOf).collect(Collectors.joining(" ")));
    drawn("seed", Case::seed);
    columns.put("fault_current_a", r -> fixed(r.faultAmps(), 1));
  }

  private void addAnswers(Feeder feeder) {
    columns.put("outcome", r -> r.outcome().key());
    columns.put("found_type", r -> r.location() == null ? "" : r.location().type());
    columns.put(
        "found_ohms", r -> r.location() == null ? "" : fixed(r.location().resistanceOhm(), 2));
    columns.put("branch_rank", Result::rank);
    columns.put("low_km", r -> fixed(r.lowKm(), 4));
    columns.put("high_km", r -> fixed(r.highKm(), 4));
    columns.put("held", r -> r.held() ? 1 : 0);
    for (Method method : Method.values()) {
      columns.put(
          method.key() + "_km", r -> fixed(r.distancesKm().getOrDefault(method, Double.NaN), 4));
      columns.put(method.key() + "_error_percent", r -> fixed(r.errorPercent(method, feeder), 4));
    }
    columns.put("remarks", r -> Plain.cell(String.join(" | ", r.remarks())));
  }

  private void drawn(String name, Function<Case, Object> value) {
    columns.put(name, result -> value.apply(result.drawn()));
  }

  void write(Result result) throws IOException {
    out.write(
        columns.values().stream()
            .map(column -> column.apply(result).toString())
            .collect(Collectors.joining(",", "", EOL)));
  }
}
