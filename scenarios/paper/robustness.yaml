extends: snapshot.yaml
name: paper-robustness
description: What the margin buys and costs when estimates are off by up to 25%.
sweep:
  mac.uncertainty: [0, 0.05, 0.1, 0.15, 0.2, 0.25, 0.35, 0.5]
figures:
  - name: robustness-violations
    x: mac.uncertainty
    y: interference_violations
    labels: { x: Margin ξ }
  - name: robustness-rate
    x: mac.uncertainty
    y: [planned_rate_bps, mean_rate_bps]
    labels: { x: Margin ξ, y: Mean rate per flow }
