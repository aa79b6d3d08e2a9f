package io.faultline.ops.site;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** The keys under which a quantity may be given, each with its factor to the first key's unit. */
final class Units {
  private static final double KM_PER_MILE = LengthUnit.kmPer("mi");
  private static final double KM_PER_KFT = 1000 * LengthUnit.kmPer("ft");

  private Units() {}

  static Map<String, Double> length() {
    return length("length");
  }

  /** For a stem such as "at". */
  static Map<String, Double> length(String stem) {
    Map<String, Double> keys = new LinkedHashMap<>();
    keys.put(stem + "_km", 1.0);
    keys.put(stem + "_m", 0.001);
    keys.put(stem + "_mi", KM_PER_MILE);
    keys.put(stem + "_ft", KM_PER_KFT / 1000);
    keys.put(stem + "_kft", KM_PER_KFT);
    return Collections.unmodifiableMap(keys);
  }

  static Map<String, Double> power() {
    Map<String, Double> keys = new LinkedHashMap<>();
    keys.put("rated_mw", 1.0);
    keys.put("rated_kw", 0.001);
    return keys;
  }

  /** For a stem such as "r1". */
  static Map<String, Double> impedance(String stem) {
    return perLength(stem + "_ohm", 1);
  }

  /** For a stem such as "c1". */
  static Map<String, Double> capacitance(String stem) {
    Map<String, Double> keys = perLength(stem + "_nf", 1);
    keys.putAll(perLength(stem + "_uf", 1000));
    keys.put(stem + "_pf_ft", 1 / KM_PER_KFT);
    return keys;
  }

  private static Map<String, Double> perLength(String stem, double factor) {
    Map<String, Double> keys = new LinkedHashMap<>();
    keys.put(stem + "_km", factor);
    keys.put(stem + "_mi", factor / KM_PER_MILE);
    keys.put(stem + "_kft", factor / KM_PER_KFT);
    keys.put(stem + "_1000ft", factor / KM_PER_KFT);
    return keys;
  }
}
