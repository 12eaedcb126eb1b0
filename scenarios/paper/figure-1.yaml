extends: snapshot.yaml
name: paper-figure-1
description: Convergence of Algorithm 3, damped and as printed.
duration: 40 ms
warmup: 30 ms
schedulers:
  - stable-matching
  - { type: stable-matching, label: undamped, stickiness: 0 }
  - { type: stable-matching, label: printed, stickiness: 0, power: target-uncapped }
traces:
  - { type: flows, to: 20 ms }
  - { type: relays, to: 20 ms }
figures:
  - name: figure-1-rate
    trace: flows
    x: tti
    y: [planned_rate_bps, rate_bps]
    series: scheduler
    labels: { x: Iteration, y: Mean rate per flow }
  - name: figure-1-changes
    trace: relays
    x: tti
    y: matching_changes
    series: scheduler
    labels: { x: Iteration, y: Grants changed per relay }
