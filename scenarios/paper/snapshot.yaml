# What the paper's figures share. One TTI is one iteration, and the last one is the result.
name: paper-snapshot
description: The paper's snapshot model, a frozen channel with one CQI report.
runs: 200
duration: 20 ms
warmup: 19 ms
topology:
  type: sectors
  cellularUsers: 5
  d2dPairs: 3
  d2dRadius: 50 m
  peerDistance: 50 m
cqi: { errorBound: 0.25, period: once }
schedulers: [stable-matching]
