name: delay-load
description: Delay and loss of D2D packets against their load, through the relay and direct.
runs: 16
duration: 1 s
warmup: 200 ms
channel:
  fading: { type: rayleigh, doppler: 7 Hz } # about 3 km/h
traffic:
  # A direct pair sends only on a CUE's RBs, so idle CUEs would count against it.
  cue: full-buffer
  # The deadline turns a packet that is never served into a loss, which delay alone would hide.
  d2d: { type: poisson, packetSize: 100 B, deadline: 100 ms }
schedulers:
  - { type: stable-matching, label: relayed }
  - { type: direct-d2d, label: direct }
sweep:
  topology.peerDistance: [20 m, 80 m]
  traffic.d2d.rate: [50 kbit/s, 150 kbit/s, 300 kbit/s, 500 kbit/s, 800 kbit/s]
figures:
  - {
      name: delay,
      x: traffic.d2d.rate,
      y: d2d_delay_mean_s,
      series: scheduler,
      labels: { x: Load per pair, y: Mean delay of delivered packets },
    }
  - { name: loss, x: traffic.d2d.rate, y: d2d_packet_loss, series: scheduler, labels: { x: Load per pair } }
  - { name: cue-rate, x: traffic.d2d.rate, y: cue_rate_bps, series: scheduler, labels: { x: Load per pair } }
