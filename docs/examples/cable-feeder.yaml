# An invented, forked 34.5 kV feeder: cables by their sizes, and turbines of both kinds.
name: Cable feeder
frequency_hz: 60
voltage_kv: 34.5
source: {short_circuit_mva: 900, x_over_r: 25, r0_over_x1: 0.1, x0_over_x1: 1}
earthing: {node_ohm: 5, soil_ohm_m: 100}
cable_defaults: {laying: trefoil, temperature_c: 50}

turbine_types:
  converter: {rated_mw: 4.2, ride_through_below_pu: 0.9}
  machine: {rated_mw: 2.8, ride_through_below_pu: 0.9, kind: doubly_fed, machine_x_pu: 0.2}

feeders:
  - name: C1
    currents: {sv_id: C1MU01}
    voltages: {sv_id: C1MU01}
    sections:
      - {from: bus, to: JB, length_km: 4.4, conductor: 1000 kcmil Al, neutral: 1/6}
      - {from: JB, to: T1, length_km: 0.6, conductor: 500 kcmil Al, neutral: 1/3}
      - {from: T1, to: T2, length_km: 0.9, conductor: 4/0 AWG Al, neutral: 1/2}
      - {from: T2, to: T3, length_km: 0.8, conductor: 1/0 AWG Al, neutral: 2/3}
      - {from: JB, to: T4, length_km: 1.7, conductor: 500 kcmil Al, neutral: 1/3}
      - {from: T4, to: T5, length_km: 0.7, conductor: 4/0 AWG Al, neutral: 1/2}
      - {from: T5, to: T6, length_km: 0.6, conductor: 4/0 AWG Al, neutral: 1/2}
      - {from: T6, to: T7, length_km: 0.7, conductor: 1/0 AWG Al, neutral: 2/3}
    turbines:
      - {at: T1, type: converter}
      - {at: T2, type: converter}
      - {at: T3, type: converter}
      - {at: T4, type: machine}
      - {at: T5, type: machine}
      - {at: T6, type: machine}
      - {at: T7, type: machine}
