package io.faultline.ops.site;

/** Site files for tests. */
public final class Sites {
  /** bus -- W1 -- J -- W2, and J -- W3; 12 MW at 22 kV, which is 315 A. */
  public static final String MOOR =
      """
      name: Moor
      frequency_hz: 50
      voltage_kv: 22
      conductors:
        xlpe: {r1_ohm_km: 0.15, x1_ohm_km: 0.12, r0_ohm_km: 0.7, x0_ohm_km: 0.35, c1_nf_km: 240, c0_nf_km: 240}
      turbine_types:
        big: {rated_mw: 4}
      feeders:
        - name: F1
          currents: {sv_id: MU7}
          voltages: {sv_id: MU7}
          sections:
            - {from: bus, to: W1, length_km: 3, conductor: xlpe}
            - {from: W1, to: J, length_km: 0.5, conductor: xlpe}
            - {from: J, to: W2, length_km: 1.25, conductor: xlpe}
            - {from: J, to: W3, length_km: 0.75, conductor: xlpe}
          turbines:
            - {at: W1, type: big}
            - {at: W2, type: big}
            - {at: W3, type: big}
      """;

  private Sites() {}

  /** {@link #MOOR} with the first {@code text} changed. */
  public static String moorWith(String text, String replacement) {
    int at = MOOR.indexOf(text);
    return MOOR.substring(0, at) + replacement + MOOR.substring(at + text.length());
  }
}
