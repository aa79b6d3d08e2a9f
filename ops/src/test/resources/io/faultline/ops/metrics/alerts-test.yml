rule_files: [alerts.yml]
tests:
  - interval: 1m
    input_series:
      - {series: 'up{job="faultline"}', values: 1x10}
      - {series: 'faultline_feeder_blind{feeder="North"}', values: 0 0 1 1 1 0}
      - {series: 'faultline_events_total{feeder="North",stage="final"}', values: 0 0 0 1 1}
    alert_rule_test:
      - {eval_time: 1m, alertname: FaultlineFeederBlind, exp_alerts: []}
      - {eval_time: 5m, alertname: FaultlineDown, exp_alerts: []}
      - eval_time: 4m
        alertname: FaultlineFeederBlind
        exp_alerts:
          - exp_labels: {severity: critical, feeder: North}
            exp_annotations: {summary: A fault on North would be missed. /healthz says why.}
      - eval_time: 4m
        alertname: FaultlineFaultLocated
        exp_alerts:
          - exp_labels: {severity: info, feeder: North, stage: final}
            exp_annotations: {summary: A fault was located on North.}
