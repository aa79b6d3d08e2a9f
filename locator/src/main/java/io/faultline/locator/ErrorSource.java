package io.faultline.locator;

/** What can make a distance uncertain. */
public enum ErrorSource {
  RATIO("the ratio errors of the CTs and VTs"),
  ANGLE("the angle errors of the CTs and VTs"),
  Z1("the positive-sequence line data"),
  Z0("the zero-sequence line data"),
  CAPACITANCE("the line's capacitance"),
  GROUNDING("the grounding transformer's impedance"),
  TURBINE_SPREAD("the unknown spread of turbine outputs"),
  TURBINE_CONTROLS("the turbines' behaviour in a fault"),
  FAR_END("the unknown current from the far end"),
  SCATTER("the scatter in the record");

  private final String words;

  ErrorSource(String words) {
    this.words = words;
  }

  /** To follow "mostly". */
  public String words() {
    return words;
  }
}
