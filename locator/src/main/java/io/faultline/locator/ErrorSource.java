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
  SCATTER("the scatter in the record"),
  ARC("the unknown behaviour of the arc"),
  SCREENS(
      "the cable's screens: its size or its construction ('cable') in the site file would narrow it"),
  GEOMETRY("the spacing of the phases: 'positions_m' in the site file would narrow it"),
  LAYING(
      "how the cables are laid: their 'laying' and 'spacing_mm' in the site file would narrow it"),
  EARTHING("the earthing of the screens, which changes with the soil's moisture"),
  BONDING("the way that the screens are bonded, which is modelled only in part"),
  PARALLEL_LINE(
      "the ground current of any parallel line: where there is none, 'z0_percent' in the site file would narrow it"),
  VT_TRANSIENT("the ringing of capacitor VTs after the voltage fell"),
  CALIBRATION("what the confirmed faults have not yet shown of the line data, CTs and VTs"),
  UNSEEN_ARC(
      "an arc that this record cannot show: unfiltered, unsaturated samples would narrow it"),
  SCREENS_AT_FAULT("whether the fault has joined the screens of the phases");

  private final String words;

  ErrorSource(String words) {
    this.words = words;
  }

  /** To follow "mostly". */
  public String words() {
    return words;
  }
}
