name: quickstart
description: The paper's network, relayed by stable matching against direct D2D.
runs: 50
duration: 200 ms
warmup: 50 ms
cqi: { errorBound: 0.25, period: once }
schedulers:
  - stable-matching
  - direct-d2d
traces:
  - { type: flows, runs: 1 }
  - { type: positions, runs: 1, interval: 10 ms }
