name: every-kind
description: A network in which every model is a plug-in.
runs: 5
duration: 400 ms
topology: { type: ./ring.ts, users: 6 }
mobility: ./shuttle.ts
channel:
  pathLoss: ./two-slope.ts
  shadowing: ./blockage.ts
  fading: { type: ./nakagami.ts, m: 3 }
cqi: { error: ./optimistic.ts }
traffic: ./video.ts
schedulers:
  - ./best-rate.ts
  - proportional-fair
sweep:
  topology.radius: [40 m, 160 m]
