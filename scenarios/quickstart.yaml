name: quickstart
description: Three schedulers on the paper's network of 3 relays, 24 flows and 13 RBs, with moving users.
runs: 6 # drops per sweep point: enough for a first look, too few for a paper
duration: 50 ms
warmup: 10 ms

mobility: random-waypoint

schedulers: # all meet the same drops, and are compared with the first
  - stable-matching # the paper's algorithm: every D2D pair goes through its relay
  - direct-d2d # its reference scheme: pairs share the RBs of cellular users
  - coordinated # plans all relays' RBs, powers and modes together

sweep:
  topology.peerDistance: [20 m, 80 m, 140 m]
  mobility.speed: [3 km/h, 100 km/h]

traces: # of the first run, for the report's time series, RB grid and map
  - { type: flows, runs: 1 }
  - { type: relays, runs: 1 }
  - { type: grants, runs: 1 }
  - { type: positions, runs: 1, interval: 2 ms }

figures:
  - { name: d2d-rate, y: d2d_rate_bps } # against the first swept key
