# An invented wind farm: one overhead feeder, and one forked cable feeder.
name: Heron Moor (demo)
frequency_hz: 50
voltage_kv: 33
time_zone: Europe/London
latitude: 55.41200
longitude: -3.86400
accuracy: {ratio_percent: 0.2, angle_deg: 0.1, z1_percent: 1, z0_percent: 3, c_percent: 10}
source: {short_circuit_mva: 750, x_over_r: 18, r0_over_x1: 0.3, x0_over_x1: 1.5}
earthing: {node_ohm: 4, soil_ohm_m: 150}
cable_defaults: {laying: trefoil}

# The cables need no entry here: each section names its size.
conductors:
  aaac-200: {r1_ohm_km: 0.165, x1_ohm_km: 0.345, r0_ohm_km: 0.315, x0_ohm_km: 1.47, c1_nf_km: 10.6, c0_nf_km: 4.9,
             positions_m: [[-1.2, 9.5], [0, 9.5], [1.2, 9.5]]}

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
      - {at: R1, type: wt-4.5, latitude: 55.44590, longitude: -3.90581}
      - {at: R2, type: wt-4.5, latitude: 55.45380, longitude: -3.90335}
      - {at: R3, type: wt-4.5, latitude: 55.45968, longitude: -3.89609}
      - {at: R4, type: wt-4.5, latitude: 55.46457, longitude: -3.88582}
      - {at: R5, type: wt-4.5, latitude: 55.47169, longitude: -3.87529}

  - name: Valley
    currents: {sv_id: VALLEY_MU01}
    voltages: {sv_id: VALLEY_MU01}
    sections:
      - {from: bus, to: V1, length_km: 3.6, conductor: 3x1x500/35 Al, cable_id: VC-01, splices_m: [900, 1800, 2700]}
      - {from: V1, to: JB, length_km: 1.3, conductor: 3x1x500/35 Al, cable_id: VC-02, splices_m: [880]}
      - {from: JB, to: V2, length_km: 0.7, conductor: 3x1x185/25 Al, cable_id: VC-03}
      - {from: V2, to: V3, length_km: 1.05, conductor: 3x1x185/25 Al, cable_id: VC-04, splices_m: [150]}
      - {from: V3, to: V4, length_km: 1.15, conductor: 3x1x185/25 Al, cable_id: VC-05, splices_m: [610]}
      - {from: JB, to: V5, length_km: 1.6, conductor: 3x1x185/25 Al, cable_id: VC-06, splices_m: [800]}
      - {from: V5, to: V6, length_km: 1.2, conductor: 3x1x185/25 Al, cable_id: VC-07, splices_m: [300]}
    nodes:
      - {at: JB, latitude: 55.42870, longitude: -3.79782}
    turbines:
      - {at: V1, type: wt-3.3, latitude: 55.42240, longitude: -3.81367}
      - {at: V2, type: wt-3.3, latitude: 55.43452, longitude: -3.79601}
      - {at: V3, type: wt-3.3, latitude: 55.44325, longitude: -3.79872}
      - {at: V4, type: wt-3.3, latitude: 55.45263, longitude: -3.79429}
      - {at: V5, type: wt-3.3, latitude: 55.42520, longitude: -3.77482}
      - {at: V6, type: wt-3.3, latitude: 55.42608, longitude: -3.75703}
