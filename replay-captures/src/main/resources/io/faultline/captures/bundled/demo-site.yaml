# An invented wind farm: one overhead feeder, and one forked cable feeder.
name: Heron Moor (demo)
frequency_hz: 50
voltage_kv: 33
accuracy: {ratio_percent: 0.2, angle_deg: 0.1, z1_percent: 1, z0_percent: 3, c_percent: 10}
source: {short_circuit_mva: 750, x_over_r: 18, r0_over_x1: 0.3, x0_over_x1: 1.5}

conductors:
  aaac-200: {r1_ohm_km: 0.165, x1_ohm_km: 0.345, r0_ohm_km: 0.315, x0_ohm_km: 1.47, c1_nf_km: 10.6, c0_nf_km: 4.9}
  xlpe-500: {r1_ohm_km: 0.081, x1_ohm_km: 0.109, r0_ohm_km: 0.47, x0_ohm_km: 0.24, c1_nf_km: 315, c0_nf_km: 315}
  xlpe-185: {r1_ohm_km: 0.211, x1_ohm_km: 0.126, r0_ohm_km: 0.87, x0_ohm_km: 0.38, c1_nf_km: 215, c0_nf_km: 215}

turbine_types:
  wt-4.5: {rated_mw: 4.5}
  wt-3.3: {rated_mw: 3.3, ride_through_below_pu: 0.9, k2: 2}

feeders:
  - name: Ridge
    currents: {sv_id: RIDGE_MU01}
    voltages: {sv_id: RIDGE_MU01}
    sections:
      - {from: bus, to: R1, length_km: 4.9, conductor: aaac-200}
      - {from: R1, to: R2, length_km: 0.95, conductor: aaac-200}
      - {from: R2, to: R3, length_km: 0.85, conductor: aaac-200}
      - {from: R3, to: R4, length_km: 0.9, conductor: aaac-200}
      - {from: R4, to: R5, length_km: 1.1, conductor: aaac-200}
    turbines:
      - {at: R1, type: wt-4.5}
      - {at: R2, type: wt-4.5}
      - {at: R3, type: wt-4.5}
      - {at: R4, type: wt-4.5}
      - {at: R5, type: wt-4.5}

  - name: Valley
    currents: {sv_id: VALLEY_MU01}
    voltages: {sv_id: VALLEY_MU01}
    sections:
      - {from: bus, to: V1, length_km: 3.6, conductor: xlpe-500}
      - {from: V1, to: JB, length_km: 1.3, conductor: xlpe-500}
      - {from: JB, to: V2, length_km: 0.7, conductor: xlpe-185}
      - {from: V2, to: V3, length_km: 1.05, conductor: xlpe-185}
      - {from: V3, to: V4, length_km: 1.15, conductor: xlpe-185}
      - {from: JB, to: V5, length_km: 1.6, conductor: xlpe-185}
      - {from: V5, to: V6, length_km: 1.2, conductor: xlpe-185}
    turbines:
      - {at: V1, type: wt-3.3}
      - {at: V2, type: wt-3.3}
      - {at: V3, type: wt-3.3}
      - {at: V4, type: wt-3.3}
      - {at: V5, type: wt-3.3}
      - {at: V6, type: wt-3.3}
