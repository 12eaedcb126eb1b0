extends: loads.yaml
name: paper-bounds
description: The matching's messages beside the bounds (51) to (54), and its rate beside the interference-free ceiling.
metrics: [signalling, ceiling]
figures:
  - name: signalling
    type: line
    x: flows
    y: [messages_to_settle, messages_to_settle_bound]
    labels: { x: Flows, y: Messages per relay }
  - name: ceiling
    type: line
    x: flows
    y: [ceiling_rate_bps, planned_rate_bps, mean_rate_bps]
    labels: { x: Flows, y: Mean rate per flow }
